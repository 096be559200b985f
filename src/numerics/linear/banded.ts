/** The eigenvalues and eigenvectors of a symmetric band matrix, in about 6 size^2 width operations. */
import { at } from "../../codegen/simd/arena.ts";
import { type Band, type Eigensystem, unitOf } from "./band.ts";
import { completeUpdate, makeReflection, reflect } from "./householder.ts";
import { inverseIteration, roomForVectors } from "./inverse-iteration.ts";
import { withWorkspace, type Workspace } from "./kernels.ts";
import { tridiagonalValues } from "./tridiagonal.ts";

/**
 * Clearing a column raises a bulge further down the band. The first column of that bulge is cleared in turn, and
 * so on to the end. What is left of each bulge keeps within twice the width, and goes with the later columns.
 */
function tridiagonalise(space: Workspace, { size, width, entries }: Band): [Float64Array, Float64Array] {
  const { addScaled, sweep } = space.kernels;
  const a = space.allocate(size * (2 * width + 1));
  const place = (i: number, j: number): number => 2 * width * (i + 1) + j;
  for (let i = 0; i < size; i++)
    for (let k = 0; k <= width; k++) a[place(i, i - k)] = entries[i * (width + 1) + k]!;
  const vector = (): Float64Array => space.allocate(width);
  const [v, w, zero, unused] = [vector(), vector(), vector(), vector()];

  /** Reflects the n rows from `top` on, and the same columns, so that `column` ends at `top`. */
  function clear(column: number, top: number, n: number): void {
    for (let i = 0; i < n; i++) {
      v[i] = a[place(top + i, column)]!;
      a[place(top + i, column)] = 0;
    }
    a[place(top, column)] = makeReflection(space, v, n, 0);
    const between = top - column - 1;
    w.fill(0);
    for (let i = 0; i < n; i++) addScaled(between, at(w), v[i]!, at(a, place(top + i, column + 1)));
    for (let i = 0; i < n; i++) addScaled(between, at(a, place(top + i, column + 1)), -v[i]!, at(w));
    const corner = at(a, place(top, top));
    sweep(n, corner, 16 * width, at(zero), at(zero), at(v), at(w));
    completeUpdate(space, n, v, w);
    sweep(n, corner, 16 * width, at(v), at(w), at(zero), at(unused));
    for (let i = top + n; i < Math.min(size, top + n + width); i++)
      reflect(space, n, at(v), at(a, place(i, top)));
  }

  for (let first = 0; width > 1 && first < size - 2; first++) {
    for (let column = first, top = first + 1; top < size - 1; column = top, top += width)
      clear(column, top, Math.min(width, size - top));
  }
  const diagonal = (k: number): Float64Array =>
    Float64Array.from({ length: size }, (_, i) => (k <= width ? (a[place(i + k, i)] ?? 0) : 0));
  return [diagonal(0), diagonal(1)];
}

/** All values, and the lowest `count` vectors. A tridiagonal matrix is a band of width 1. */
export function bandEigensystem({ size, width, entries }: Band, count: number = 0): Eigensystem {
  const unit = unitOf(entries);
  const band = { size, width, entries: entries.map((entry) => entry / unit) };
  return withWorkspace(size * (2 * width + 1) + 4 * width + roomForVectors(size, width, count), (space) => {
    const values = tridiagonalValues(...tridiagonalise(space, band));
    const vectors = inverseIteration(space, band, values, count);
    return { values: values.map((value) => value * unit), vectors: vectors.map((vector) => vector.slice()) };
  });
}
