/** The SIMD kernels of linear algebra, with the memory that they work in. */
import { Arena } from "../../codegen/simd/arena.ts";
import text from "./kernels.wat?bytes";

/** Arrays are addresses in the arena, and strides are in bytes. */
export interface LinearKernels {
  readonly dot: (n: number, x: number, y: number) => number;
  /** y += a x */
  readonly addScaled: (n: number, y: number, a: number, x: number) => void;
  /** One pass over the lower triangle of a symmetric matrix, n > 0: A -= u w' + w u', and then p = A v. */
  readonly sweep: (n: number, a: number, stride: number, u: number, w: number, v: number, p: number) => void;
  /** Four rows of C += scale A B. `columns` is a multiple of 4, and neither it nor `depth` is 0. */
  readonly addStrip: (
    columns: number,
    depth: number,
    c: number,
    cRow: number,
    scale: number,
    a: number,
    aRow: number,
    aColumn: number,
    b: number,
    bRow: number,
  ) => void;
}

export function linearKernels(arena: Arena): LinearKernels {
  return arena.link<LinearKernels>(text);
}

export class Workspace extends Arena {
  readonly kernels: LinearKernels = linearKernels(this);
}

/** Making a workspace takes longer than solving a small problem, so one of this size is kept for those. */
const SPARE_DOUBLES = 2 ** 18;
let spare: Workspace | undefined;

/** Lends `work` room for `doubles` numbers. What it returns must not lie in that room. */
export function withWorkspace<T>(doubles: number, work: (space: Workspace) => T): T {
  if (doubles > SPARE_DOUBLES) return work(new Workspace(doubles));
  const space = spare ?? new Workspace(SPARE_DOUBLES);
  spare = undefined;
  const result = work(space);
  space.clear();
  spare = space;
  return result;
}
