/** Reflections 1 - v v', with v'v = 2, which bring a symmetric matrix to three diagonals. */
import { at } from "../../codegen/simd/arena.ts";
import type { Workspace } from "./kernels.ts";

/** In a matrix of norm about 1, a column this short counts as zero. Its square would lose digits. */
const NEGLIGIBLE = 1e-140;

/** Turns the first n entries of x into the v whose reflection takes x to the axis `pivot`. Gives what lands there. */
export function makeReflection({ kernels }: Workspace, x: Float64Array, n: number, pivot: number): number {
  const length = Math.sqrt(kernels.dot(n, at(x), at(x)));
  if (length < NEGLIGIBLE) return (x.fill(0, 0, n), 0);
  const image = x[pivot]! > 0 ? -length : length;
  const scale = 1 / Math.sqrt(image * (image - x[pivot]!));
  x[pivot]! -= image;
  for (let i = 0; i < n; i++) x[i]! *= scale;
  return image;
}

/** Reflects the n numbers at the address `x`. */
export function reflect({ kernels }: Workspace, n: number, v: number, x: number): void {
  kernels.addScaled(n, x, -kernels.dot(n, v, x), v);
}

/** Turns p = A v into the w for which reflecting A from both sides gives A - v w' - w v'. */
export function completeUpdate({ kernels }: Workspace, n: number, v: Float64Array, p: Float64Array): void {
  kernels.addScaled(n, at(p), -kernels.dot(n, at(v), at(p)) / 2, at(v));
}
