/** Drives products.wat: lays out its operands, grows its hash table, and reads its entries. */
import { Monomials } from "./monomials.ts";
import type { Packing } from "./packing.ts";
import bytes from "./products.wat?bytes";
import type { ResidueKernel } from "./residues.ts";
import { aligned, HEADS, type Workspace } from "./workspace.ts";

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
  rehash(entries: number): void;
  prepare(...termsWeightAndRow: number[]): void;
  multiply(...termsAndRows: number[]): number;
}

/** The table is at most a quarter full, since a collision costs a visit to another entry. */
const SPARE_BITS = 2;
const LEAST_TABLE_BITS = 10;
/** The longer operand is gone through once for this many terms of the shorter, which stay in the nearest cache. */
const ROWS = 32;

function bytesOf({ monomials, residues }: Operand): number {
  return monomials.byteLength + residues.byteLength;
}

/** The sums of one ring. In the workspace stand the rows, then the operands, the entries and the table. */
export class ProductTable {
  private readonly kernel: Kernel;
  private readonly residues: ResidueKernel;
  private readonly workspace: Workspace;
  private readonly monomials: Monomials;
  private readonly packing: Packing;
  private rows = 0;
  private operands = 0;
  private entries = 0;
  private entrySize = 0;

  constructor(monomials: Monomials, packing: Packing, workspace: Workspace, residues: ResidueKernel) {
    this.kernel = workspace.link(bytes, { reduce: residues.reduce });
    this.kernel.heads.value = HEADS;
    this.residues = residues;
    this.workspace = workspace;
    this.monomials = monomials;
    this.packing = packing;
  }

  /** The sum's terms that are not zero, times `scales`: one for each prime. Nothing if it outgrows the memory. */
  sum(products: readonly OperandProduct[], scales: readonly number[]): Operand | undefined {
    const { kernel } = this;
    const [primes, headSize] = [scales.length, 4 * this.packing.headWords];
    const operandBytes = products.reduce((most, { a, b }) => Math.max(most, bytesOf(a) + bytesOf(b)), 0);
    this.entrySize = headSize + 8 * primes;
    this.rows = this.workspace.begin(primes);
    this.operands = this.rows + ROWS * this.entrySize;
    this.entries = aligned(this.operands + operandBytes);
    kernel.primes.value = primes;
    kernel.headSize.value = headSize;
    kernel.top.value = this.entries;
    // The first product tells roughly how long the sum will be.
    if (!this.reserve(2 * products[0]!.b.monomials.length)) return undefined;
    this.packing.update(this.workspace.words.subarray(HEADS / 4));
    return products.every((product) => this.add(product)) ? this.read(scales) : undefined;
  }

  private add({ weight, a, b }: OperandProduct): boolean {
    const { kernel, rows } = this;
    const aLength = a.monomials.length;
    const bLength = b.monomials.length;
    const aMonomials = this.operands;
    const bMonomials = aMonomials + 4 * aLength;
    const aResidues = bMonomials + 4 * bLength;
    const bResidues = aResidues + a.residues.byteLength;
    const { words, floats } = this.workspace;
    words.set(a.monomials, aMonomials / 4);
    words.set(b.monomials, bMonomials / 4);
    floats.set(a.residues, aResidues / 4);
    floats.set(b.residues, bResidues / 4);
    const aStride = a.residues.byteLength / aLength;
    const bStride = b.residues.byteLength / bLength;
    for (let first = 0; first < aLength; first += ROWS) {
      const count = Math.min(ROWS, aLength - first);
      const rowsEnd = rows + count * this.entrySize;
      kernel.prepare(aMonomials + 4 * first, aResidues + first * aStride, aStride, count, weight, rows);
      for (let left = bLength; left > 0;) {
        const done = bLength - left;
        left = kernel.multiply(
          bMonomials + 4 * done,
          bResidues + done * bStride,
          bStride,
          left,
          rows,
          rowsEnd,
        );
        if (left > 0 && !this.reserve(0)) return false;
      }
    }
    return true;
  }

  private read(scales: readonly number[]): Operand {
    const { entries, entrySize } = this;
    const { words, floats, doubles } = this.workspace;
    const [primes, top] = [scales.length, this.kernel.top.value];
    const monomials = new Int32Array((top - entries) / entrySize);
    const residues = new Float32Array(monomials.length * primes);
    const headSize = entrySize - 8 * primes;
    // The rows are done with, so the scales take their place.
    doubles.set(scales, this.rows / 8);
    const sums = entries + headSize;
    this.residues.narrow(primes, monomials.length, this.rows, sums, entrySize, sums, entrySize);
    let count = 0;
    for (let entry = entries; entry < top; entry += entrySize) {
      const from = (entry + headSize) >> 2;
      let isZero = true;
      for (let i = 0; i < primes; i++) {
        if ((residues[count * primes + i] = floats[from + i]!) !== 0) isZero = false;
      }
      const a = words[(entry >> 2) + 1]!;
      const b = words[(entry >> 2) + 2]!;
      if (!isZero) monomials[count++] = a === Monomials.ONE ? b : this.monomials.multiply(a, b);
    }
    return { monomials: monomials.subarray(0, count), residues: residues.subarray(0, count * primes) };
  }

  /** Makes room for as many entries again and `more`, and puts a table that they fill only a part of after them. */
  private reserve(more: number): boolean {
    const { kernel, workspace, entries, entrySize } = this;
    const count = (kernel.top.value - entries) / entrySize;
    const bits = Math.max(LEAST_TABLE_BITS, Math.ceil(Math.log2(2 * count + more)) + SPARE_BITS);
    const table = entries + 2 ** (bits - SPARE_BITS) * entrySize;
    const end = table + 4 * 2 ** bits;
    if (!workspace.reserve(end)) return false;
    workspace.words.fill(0, table / 4, end / 4);
    kernel.table.value = kernel.limit.value = table;
    kernel.tableBits.value = bits;
    kernel.rehash(entries);
    return true;
  }
}
