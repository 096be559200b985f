/** Drives products.wat: lays out its memory, grows its hash table, and reads its entries. */
import { primeAt, reduced } from "../../numbers/modular.ts";
import { Monomials } from "./monomials.ts";
import type { Packing } from "./packing.ts";
import bytes from "./products.wat?bytes";

/** A polynomial in the kernel's form. It may have residues for more primes than a sum uses. */
export interface Operand {
  readonly monomials: Int32Array;
  readonly residues: Float32Array;
}

/** weight a b, for a whole weight up to LARGEST_WEIGHT in size. */
export interface OperandProduct {
  readonly weight: number;
  readonly a: Operand;
  readonly b: Operand;
}

type Globals = Record<
  "primes" | "heads" | "headSize" | "table" | "tableBits" | "top" | "limit",
  { value: number }
>;

interface Kernel extends Globals {
  readonly memory: WebAssembly.Memory;
  rehash(entries: number): void;
  multiply(...operandsAndWeight: number[]): number;
}

const PAGE = 2 ** 16;
/** The heads start after the primes, their inverses and a row, for as many primes as there can be. */
const HEADS = 4 * PAGE;
const LEAST_TABLE_BITS = 10;
/** Addresses stay below 2^31, where JavaScript and WebAssembly agree on them. */
const MOST_BYTES = 2 ** 31 - PAGE;

function aligned(address: number): number {
  return Math.ceil(address / 64) * 64;
}

function wordsOf({ monomials, residues }: Operand): number {
  return monomials.length + residues.length;
}

let compiled: WebAssembly.Module | undefined;

/** The sums of one ring. The heads of its monomials stay in the kernel's memory; operands, entries and table follow. */
export class ProductTable {
  private readonly kernel: Kernel;
  private readonly monomials: Monomials;
  private readonly packing: Packing;
  private words = new Int32Array(0);
  private floats = new Float32Array(0);
  private operands = 0;
  private entries = 0;
  private entrySize = 0;

  constructor(monomials: Monomials, packing: Packing) {
    compiled ??= new WebAssembly.Module(bytes);
    this.kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel;
    this.kernel.heads.value = HEADS;
    this.monomials = monomials;
    this.packing = packing;
  }

  /** The sum's terms that are not zero, times `scales`: one for each prime. Nothing if it outgrows the memory. */
  sum(products: readonly OperandProduct[], scales: readonly number[]): Operand | undefined {
    const { kernel } = this;
    const [primes, headSize] = [scales.length, 4 * this.packing.headWords];
    const operandWords = products.reduce((most, { a, b }) => Math.max(most, wordsOf(a) + wordsOf(b)), 0);
    this.operands = aligned(HEADS + this.monomials.count * headSize);
    this.entries = aligned(this.operands + 4 * operandWords);
    this.entrySize = headSize + 8 * primes;
    kernel.primes.value = primes;
    kernel.headSize.value = headSize;
    kernel.top.value = this.entries;
    // The first product tells roughly how long the sum will be.
    if (!this.reserve(2 * products[0]!.b.monomials.length)) return undefined;
    const constants = new Float64Array(kernel.memory.buffer, 0, 2 * primes);
    for (let i = 0; i < primes; i++) {
      constants[i] = primeAt(i);
      constants[primes + i] = 1 / primeAt(i);
    }
    this.packing.update(this.words.subarray(HEADS / 4));
    return products.every((product) => this.add(product)) ? this.read(scales) : undefined;
  }

  private add({ weight, a, b }: OperandProduct): boolean {
    const rows = a.monomials.length;
    const columns = b.monomials.length;
    const aMonomials = this.operands / 4;
    const bMonomials = aMonomials + rows;
    const aResidues = bMonomials + columns;
    const bResidues = aResidues + a.residues.length;
    this.words.set(a.monomials, aMonomials);
    this.words.set(b.monomials, bMonomials);
    this.floats.set(a.residues, aResidues);
    this.floats.set(b.residues, bResidues);
    const aStride = a.residues.length / rows;
    const bStride = b.residues.length / columns;
    for (let left = rows; left > 0;) {
      const done = rows - left;
      left = this.kernel.multiply(
        4 * (aMonomials + done),
        4 * (aResidues + done * aStride),
        4 * aStride,
        left,
        4 * bMonomials,
        4 * bResidues,
        4 * bStride,
        columns,
        weight,
      );
      if (left > 0 && !this.reserve(columns)) return false;
    }
    return true;
  }

  private read(scales: readonly number[]): Operand {
    const { words, entries, entrySize } = this;
    const doubles = new Float64Array(words.buffer);
    const [primes, top] = [scales.length, this.kernel.top.value];
    const monomials = new Int32Array((top - entries) / entrySize);
    const residues = new Float32Array(monomials.length * primes);
    let count = 0;
    for (let entry = entries; entry < top; entry += entrySize) {
      const from = ((entry + entrySize) >> 3) - primes;
      let isZero = true;
      for (let i = 0; i < primes; i++) {
        const prime = primeAt(i);
        const residue = reduced(reduced(doubles[from + i]!, prime) * scales[i]!, prime);
        residues[count * primes + i] = residue;
        if (residue !== 0) isZero = false;
      }
      const a = words[(entry >> 2) + 1]!;
      const b = words[(entry >> 2) + 2]!;
      if (!isZero) monomials[count++] = a === Monomials.ONE ? b : this.monomials.multiply(a, b);
    }
    return { monomials: monomials.subarray(0, count), residues: residues.subarray(0, count * primes) };
  }

  /** Makes room for at least `more` entries, and puts a table that they fill at most half of after them. */
  private reserve(more: number): boolean {
    const { kernel, entries, entrySize } = this;
    const count = (kernel.top.value - entries) / entrySize;
    const bits = Math.max(LEAST_TABLE_BITS, Math.ceil(Math.log2(2 * count + more)) + 1);
    const table = entries + 2 ** (bits - 1) * entrySize;
    const end = table + 4 * 2 ** bits;
    if (end > MOST_BYTES) return false;
    const lack = end - kernel.memory.buffer.byteLength;
    if (lack > 0) kernel.memory.grow(Math.ceil(lack / PAGE));
    this.words = new Int32Array(kernel.memory.buffer).fill(0, table / 4, end / 4);
    this.floats = new Float32Array(kernel.memory.buffer);
    kernel.table.value = kernel.limit.value = table;
    kernel.tableBits.value = bits;
    kernel.rehash(entries);
    return true;
  }
}
