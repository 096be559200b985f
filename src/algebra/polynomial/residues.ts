/** Drives residues.wat: maps the residues of coefficients, and brings them back to integers. */
import { cofactorInverses, reduced, primeAt } from "../../numbers/modular.ts";
import bytes from "./residues.wat?bytes";
import { aligned, type Workspace } from "./workspace.ts";

/** Whole weights, whose sizes add up to at most LARGEST_WEIGHT in each row. */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  /** A row, a column and a weight, again and again. */
  readonly entries: Int32Array;
}

type Routine = (...countsAndAddresses: number[]) => void;

export type ResidueKernel = Record<"reduce" | "narrow" | "spread" | "recombine", Routine>;

/** Integers are made this many at a time, so that their words stay in the cache. */
const BATCH = 256;

/** Residues go through the first so many primes, a multiple of 4, for one coefficient after another. */
export class Residues {
  readonly kernel: ResidueKernel;
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.kernel = workspace.link(bytes);
    this.workspace = workspace;
  }

  /** The matrix times `given`, which may have residues for more primes. Nothing if it outgrows the memory. */
  mapped(
    { rows, columns, entries }: SparseMatrix,
    given: Float32Array,
    primes: number,
  ): Float32Array | undefined {
    const { kernel, workspace } = this;
    const ones = workspace.begin(primes);
    const sums = aligned(ones + 8 * primes);
    const source = sums + 8 * rows * primes;
    const matrix = source + given.byteLength;
    const end = matrix + entries.byteLength;
    if (!workspace.reserve(end)) return undefined;
    workspace.doubles.fill(1, ones / 8, sums / 8);
    workspace.words.fill(0, sums / 4, source / 4).set(entries, matrix / 4);
    workspace.floats.set(given, source / 4);
    kernel.spread(primes, matrix, end, source, given.byteLength / columns, sums);
    kernel.narrow(primes, rows, ones, sums, 8 * primes, sums, 4 * primes);
    return workspace.floats.slice(sums / 4, sums / 4 + rows * primes);
  }

  /**
   * The integers that have `scales` times these residues. Each must be below an eighth of the product of the primes
   * in size, so that rounding finds the multiple of it to take off. Nothing if it outgrows the memory.
   */
  integers(residues: Float32Array, scales: readonly number[]): bigint[] | undefined {
    const { kernel, workspace } = this;
    const primes = scales.length;
    const length = Math.ceil((24 * primes) / 64);
    const weights = workspace.begin(primes);
    const shares = weights + 8 * primes;
    const modulus = shares + 8 * primes;
    const source = modulus + 8 * length;
    const target = source + 4 * primes * BATCH;
    if (!workspace.reserve(target + 8 * length * BATCH)) return undefined;
    cofactorInverses(primes).forEach((inverse, i) => {
      workspace.doubles[weights / 8 + i] = reduced(inverse * scales[i]!, primeAt(i));
    });
    const signed = new BigInt64Array(workspace.words.buffer, target, length * BATCH);
    const unsigned = new BigUint64Array(workspace.words.buffer, target, length * BATCH);
    const integers = new Array<bigint>(residues.length / primes);
    for (let first = 0; first < integers.length; first += BATCH) {
      const count = Math.min(BATCH, integers.length - first);
      workspace.floats.set(residues.subarray(first * primes, (first + count) * primes), source / 4);
      kernel.recombine(primes, count, source, weights, shares, modulus, target, 8 * length);
      for (let t = 0; t < count; t++) {
        let integer = signed[t * length + length - 1]!;
        for (let i = length - 2; i >= 0; i--) integer = (integer << 64n) + unsigned[t * length + i]!;
        integers[first + t] = integer;
      }
    }
    return integers;
  }
}
