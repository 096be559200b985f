/** Symmetric band matrices, and what all symmetric eigensolvers give. */

/** Entry (i, i - k), for k from 0 to `width`, is entries[i (width + 1) + k]. Those left of column 0 are zero. */
export interface Band {
  readonly size: number;
  readonly width: number;
  readonly entries: Float64Array;
}

export function bandOf(size: number, width: number, entry: (i: number, j: number) => number): Band {
  const entries = new Float64Array(size * (width + 1));
  for (let i = 0; i < size; i++)
    for (let k = 0; k <= Math.min(i, width); k++) entries[i * (width + 1) + k] = entry(i, i - k);
  return { size, width, entries };
}

export interface Eigensystem {
  /** In ascending order. Their error is some rounding errors of the largest in size. */
  readonly values: Float64Array;
  /** Those of the lowest values, orthonormal. */
  readonly vectors: readonly Float64Array[];
}

/** A power of two near the largest entry. The solvers divide by it, so that no square overflows. */
export function unitOf(entries: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < entries.length; i++) largest = Math.max(largest, Math.abs(entries[i]!));
  if (!Number.isFinite(largest)) throw new RangeError("the matrix has an entry that is not finite");
  return largest > 0 ? 2 ** Math.floor(Math.log2(largest)) : 1;
}
