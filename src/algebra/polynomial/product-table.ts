/** Drives products.wat: lays out its memory, grows its hash table, and reads its entries. */
import { primeAt } from "../../numbers/modular.ts";
import bytes from "./products.wat?bytes";

/** A polynomial in the kernel's form. It may have residues for more primes than a sum uses. */
export interface Operand {
  readonly length: number;
  readonly heads: Int32Array;
  readonly residues: Float32Array;
}

/** The words of a head before its packed exponents. */
export const HEAD_WORDS = 4;

type Globals = Record<"primes" | "headSize" | "table" | "tableBits" | "top" | "limit", { value: number }>;

interface Kernel extends Globals {
  readonly memory: WebAssembly.Memory;
  rehash(entries: number): void;
  multiply(...operandsAndWeight: number[]): number;
}

const PAGE = 2 ** 16;
const LEAST_TABLE_BITS = 10;
/** Addresses stay below 2^31, where JavaScript and WebAssembly agree on them. */
const MOST_BYTES = 2 ** 31 - PAGE;

function aligned(address: number): number {
  return Math.ceil(address / 64) * 64;
}

let shared: Kernel | undefined;

/** One sum of products. All tables share the kernel's memory, so each is used up before the next is made. */
export class ProductTable {
  private readonly kernel: Kernel;
  private readonly headWords: number;
  private readonly entrySize: number;
  private readonly operands: number;
  private readonly entries: number;
  private words = new Int32Array(0);
  private floats = new Float32Array(0);

  /** `operandWords` is the most that the two operands of a product take together. */
  constructor(primes: number, headWords: number, operandWords: number) {
    this.kernel = shared ??= new WebAssembly.Instance(new WebAssembly.Module(bytes))
      .exports as unknown as Kernel;
    this.headWords = headWords;
    this.entrySize = 4 * headWords + 8 * primes;
    this.operands = aligned(24 * primes);
    this.entries = aligned(this.operands + 4 * operandWords);
    this.kernel.primes.value = primes;
    this.kernel.headSize.value = 4 * headWords;
    this.kernel.top.value = this.entries;
  }

  /** Adds weight a b, for a whole weight below 2^28 in size. False if the sum has outgrown the memory. */
  add(weight: number, a: Operand, b: Operand): boolean {
    if (this.words.length === 0 && !this.reserve(b.length)) return false;
    const aHeads = this.operands / 4;
    const bHeads = aHeads + a.heads.length;
    const aResidues = bHeads + b.heads.length;
    const bResidues = aResidues + a.residues.length;
    this.words.set(a.heads, aHeads);
    this.words.set(b.heads, bHeads);
    this.floats.set(a.residues, aResidues);
    this.floats.set(b.residues, bResidues);
    const [aStride, bStride] = [a.residues.length / a.length, b.residues.length / b.length];
    for (let left = a.length; left > 0;) {
      const done = a.length - left;
      const [head, residues] = [aHeads + done * this.headWords, aResidues + done * aStride];
      left = this.kernel.multiply(
        4 * head,
        4 * residues,
        4 * aStride,
        left,
        4 * bHeads,
        4 * bResidues,
        4 * bStride,
        b.length,
        weight,
      );
      if (left > 0 && !this.reserve(b.length)) return false;
    }
    return true;
  }

  /** Visits each term of the sum, with two monomials whose product it has, and where its residues start. */
  forEach(visit: (a: number, b: number, residues: Float64Array, start: number) => void): void {
    const { words } = this;
    const doubles = new Float64Array(words.buffer);
    const top = this.kernel.top.value;
    for (let entry = this.entries; entry < top; entry += this.entrySize) {
      visit(words[entry / 4 + 1]!, words[entry / 4 + 2]!, doubles, entry / 8 + this.headWords / 2);
    }
  }

  /** Makes room for at least `more` entries, and puts a table that they fill at most a quarter of after them. */
  private reserve(more: number): boolean {
    const { kernel, entries, entrySize } = this;
    const count = (kernel.top.value - entries) / entrySize;
    const bits = Math.max(LEAST_TABLE_BITS, Math.ceil(Math.log2(2 * count + more)) + 2);
    const table = entries + 2 ** (bits - 2) * entrySize;
    const end = table + 4 * 2 ** bits;
    if (end > MOST_BYTES) return false;
    const lack = end - kernel.memory.buffer.byteLength;
    if (lack > 0) kernel.memory.grow(Math.ceil(lack / PAGE));
    this.words = new Int32Array(kernel.memory.buffer).fill(0, table / 4, end / 4);
    this.floats = new Float32Array(kernel.memory.buffer);
    const primes = kernel.primes.value;
    const constants = new Float64Array(kernel.memory.buffer, 0, 2 * primes);
    for (let i = 0; i < primes; i++) [constants[i], constants[primes + i]] = [primeAt(i), 1 / primeAt(i)];
    kernel.table.value = kernel.limit.value = table;
    kernel.tableBits.value = bits;
    kernel.rehash(entries);
    return true;
  }
}
