/** Eigenvectors of a symmetric band matrix from its eigenvalues, by inverse iteration. */
import { at } from "../../codegen/simd/arena.ts";
import { RandomStream } from "../sampling/random.ts";
import type { Band } from "./band.ts";
import type { Workspace } from "./kernels.ts";

/** Vectors whose values are closer than this, relative to the norm, are made orthogonal explicitly. */
const CLUSTER = 1e-3;
/** A shift is exact to rounding, so each pass gains nearly all digits. */
const PASSES = 3;

/** The factors of A - shift, with rows exchanged for the largest pivot. That makes U twice as wide as the band. */
class ShiftedFactors {
  private readonly space: Workspace;
  private readonly band: Band;
  private readonly rows: Float64Array;
  private readonly exchanges: Int32Array;

  constructor(space: Workspace, band: Band) {
    this.space = space;
    this.band = band;
    this.rows = space.allocate(band.size * (3 * band.width + 1));
    this.exchanges = new Int32Array(band.size);
  }

  /** A pivot is raised to the size `least`, since the matrix is singular on purpose. */
  factor(shift: number, least: number): void {
    const { rows, band, space } = this;
    const { size, width } = band;
    this.load(shift);
    for (let j = 0; j < size; j++) {
      const [last, count] = [Math.min(size - 1, j + width), Math.min(size - 1 - j, 2 * width)];
      let best = j;
      for (let i = j + 1; i <= last; i++)
        if (Math.abs(rows[this.place(i, j)]!) > Math.abs(rows[this.place(best, j)]!)) best = i;
      this.exchanges[j] = best;
      const pivot = this.place(j, j);
      if (best !== j) for (let k = 0; k <= count; k++) exchange(rows, pivot + k, this.place(best, j + k));
      if (Math.abs(rows[pivot]!) < least) rows[pivot] = rows[pivot]! < 0 ? -least : least;
      for (let i = j + 1; i <= last; i++) {
        const multiple = (rows[this.place(i, j)]! /= rows[pivot]!);
        space.kernels.addScaled(count, at(rows, this.place(i, j + 1)), -multiple, at(rows, pivot + 1));
      }
    }
  }

  solve(x: Float64Array): void {
    const { rows, band, space } = this;
    const { size, width } = band;
    for (let j = 0; j < size; j++) {
      exchange(x, j, this.exchanges[j]!);
      for (let i = Math.min(size - 1, j + width); i > j; i--) x[i]! -= rows[this.place(i, j)]! * x[j]!;
    }
    for (let j = size - 1; j >= 0; j--) {
      const [pivot, count] = [this.place(j, j), Math.min(size - 1 - j, 2 * width)];
      x[j] = (x[j]! - space.kernels.dot(count, at(rows, pivot + 1), at(x, j + 1))) / rows[pivot]!;
    }
  }

  private place(i: number, j: number): number {
    return this.band.width * (3 * i + 1) + j;
  }

  private load(shift: number): void {
    const { rows } = this;
    const { size, width, entries } = this.band;
    rows.fill(0);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k <= Math.min(i, width); k++)
        rows[this.place(i, i - k)] = rows[this.place(i - k, i)] = entries[i * (width + 1) + k]!;
      rows[this.place(i, i)]! -= shift;
    }
  }
}

function exchange(x: Float64Array, i: number, j: number): void {
  const kept = x[i]!;
  x[i] = x[j]!;
  x[j] = kept;
}

/** The room that `count` vectors of a band take in a workspace. */
export function roomForVectors(size: number, width: number, count: number): number {
  return count > 0 ? size * (3 * width + 1 + count) + RandomStream.ROOM : 0;
}

/** The vectors, in the workspace, of the lowest `count` among all the `values` of a matrix of norm about 1. */
export function inverseIteration(
  space: Workspace,
  band: Band,
  values: Float64Array,
  count: number,
): Float64Array[] {
  if (count === 0) return [];
  const { dot, addScaled } = space.kernels;
  const { size } = band;
  const norm = Math.max(1, -values[0]!, values.at(-1)!);
  const factors = new ShiftedFactors(space, band);
  const all = space.allocate(count * size);
  new RandomStream(space).fillNormal(all);
  const vectors = Array.from({ length: count }, (_, k) => all.subarray(k * size, (k + 1) * size));
  let [shift, first] = [-Infinity, 0];
  for (const [k, x] of vectors.entries()) {
    // Equal shifts would favour one direction of a degenerate level again and again.
    shift = Math.max(values[k]!, shift + 4 * Number.EPSILON * norm);
    while (values[k]! - values[first]! > CLUSTER * norm) first++;
    factors.factor(shift, Number.EPSILON * norm);
    // The last pass only takes out what rounding left of the earlier vectors.
    for (let pass = 0; pass <= PASSES; pass++) {
      if (pass < PASSES) factors.solve(x);
      for (let j = first; j < k; j++)
        addScaled(size, at(x), -dot(size, at(all, j * size), at(x)), at(all, j * size));
      const scale = 1 / Math.sqrt(dot(size, at(x), at(x)));
      for (let i = 0; i < size; i++) x[i]! *= scale;
    }
  }
  return vectors;
}
