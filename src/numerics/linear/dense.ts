/** The eigenvalues and eigenvectors of a dense symmetric matrix. */
import { at } from "../../codegen/simd/arena.ts";
import { bandOf, type Eigensystem, unitOf } from "./band.ts";
import { completeUpdate, makeReflection, reflect } from "./householder.ts";
import { inverseIteration, roomForVectors } from "./inverse-iteration.ts";
import { withWorkspace, type Workspace } from "./kernels.ts";
import { tridiagonalValues } from "./tridiagonal.ts";

/** So many vectors stay in the cache while the reflections pass. */
const VECTORS_AT_ONCE = 16;

/**
 * From the last row up. Each row is left holding its reflection. The update by one reflection waits for the
 * product with the next, so the matrix is read once per row.
 */
function tridiagonalise(space: Workspace, a: Float64Array, n: number): [Float64Array, Float64Array] {
  const { addScaled, sweep } = space.kernels;
  const [d, e] = [new Float64Array(n), new Float64Array(n)];
  let [u, w, p] = [space.allocate(n), space.allocate(n), space.allocate(n)];
  for (let i = n - 1; i >= 0; i--) {
    const v = a.subarray(i * n);
    addScaled(i + 1, at(v), -u[i]!, at(w));
    addScaled(i + 1, at(v), -w[i]!, at(u));
    d[i] = v[i]!;
    if (i === 0) break;
    e[i - 1] = makeReflection(space, v, i, i - 1);
    sweep(i, at(a), 8 * n, at(u), at(w), at(v), at(p));
    completeUpdate(space, i, v, p);
    [u, w, p] = [v, p, w];
  }
  return [d, e];
}

/** The doubles that `denseEigensystem` works in. */
export function roomForDense(n: number, count: number): number {
  return n * (n + 3) + roomForVectors(n, 1, count);
}

/** All values of an n by n matrix, of which only the lower triangle is read, and the lowest `count` vectors. */
export function denseEigensystem(matrix: Float64Array, n: number, count: number = 0): Eigensystem {
  return withWorkspace(roomForDense(n, count), (space) => {
    const a = space.allocate(n * n);
    for (let i = 0; i < n; i++) a.set(matrix.subarray(i * n, i * n + i + 1), i * n);
    const unit = unitOf(a);
    for (let i = 0; i < n; i++) for (let j = i * n; j <= i * n + i; j++) a[j]! /= unit;
    const [d, e] = tridiagonalise(space, a, n);
    const band = bandOf(n, 1, (i, j) => (i === j ? d : e)[j]!);
    const values = tridiagonalValues(d, e);
    const vectors = inverseIteration(space, band, values, count);
    for (let first = 0; first < count; first += VECTORS_AT_ONCE) {
      const group = vectors.slice(first, first + VECTORS_AT_ONCE);
      for (let i = 1; i < n; i++) for (const vector of group) reflect(space, i, at(a, i * n), at(vector));
    }
    return { values: values.map((value) => value * unit), vectors: vectors.map((vector) => vector.slice()) };
  });
}
