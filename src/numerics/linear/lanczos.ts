/**
 * The lowest levels of a large symmetric operator, by the block Lanczos method with thick restarts. The basis is
 * kept orthogonal to rounding, so no level comes twice. A block of random vectors reaches as many states of a
 * degenerate level as it is wide, so a level that fills the block sends the search back with a wider one.
 */
import { ARENA_BYTES } from "../../codegen/simd/arena.ts";
import { AccuracyError, InputError } from "../../core/errors.ts";
import { grouped } from "../../core/limits.ts";
import { type Progress, SILENT } from "../../core/progress.ts";
import type { Eigensystem } from "./band.ts";
import { denseEigensystem } from "./dense.ts";
import { Workspace } from "./kernels.ts";
import { KrylovBasis, type Operator } from "./krylov.ts";
import { Matrix, TILE } from "./matrix.ts";

export interface Search {
  /** The residual at which a level is accepted, relative to the norm. Its value is good to about the square. */
  readonly tolerance?: number;
  /** The first width of the block, a multiple of TILE. Choose it above the degeneracies that are expected. */
  readonly width?: number;
  readonly progress?: Progress;
}

const USUAL_TOLERANCE = 1e-10;
/** The basis has room for this many blocks beyond twice the levels. */
const SPARE_BLOCKS = 10;
/** Levels closer than this many tolerances count as degenerate. */
const CLUSTER = 100;
const MOST_RESTARTS = 2000;

function capacityFor(count: number, width: number): number {
  return width * (Math.ceil((2 * count) / width) + SPARE_BLOCKS);
}

/** The bytes that a search takes, unless it has to widen its block. */
export function bytesForLevels(
  { size, room }: Omit<Operator, "load">,
  count: number,
  width: number = TILE,
): number {
  return 8 * (room + KrylovBasis.roomFor(size, Math.min(size, capacityFor(count, width)), width));
}

/** An operator no larger than its basis would be is written out. */
function directly({ size, room, load }: Operator, count: number): Eigensystem {
  const width = TILE * Math.ceil(size / TILE);
  const space = new Workspace(room + 2 * size * width);
  const [identity, product] = [Matrix.zeros(space, size, width), Matrix.zeros(space, size, width)];
  for (let i = 0; i < size; i++) identity.set(i, i, 1);
  load(space)(identity, product);
  const matrix = new Matrix(new Float64Array(size * size), size, size).assign(product);
  const { values, vectors } = denseEigensystem(matrix.data, size, count);
  return { values: values.slice(0, count), vectors };
}

function largestCluster(values: Float64Array, gap: number): number {
  let [largest, run] = [1, 1];
  for (let i = 1; i < values.length; i++)
    largest = Math.max(largest, (run = values[i]! - values[i - 1]! <= gap ? run + 1 : 1));
  return largest;
}

/** The lowest `count` values with their vectors, each as often as it is degenerate. */
export function lowestLevels(operator: Operator, count: number, search: Search = {}): Eigensystem {
  const { tolerance = USUAL_TOLERANCE, width = TILE, progress = SILENT } = search;
  const capacity = capacityFor(count, width);
  if (operator.size <= capacity + 2 * width) return directly(operator, Math.min(count, operator.size));
  if (bytesForLevels(operator, count, width) > ARENA_BYTES) {
    throw new InputError(
      `${grouped(count)} levels among ${grouped(operator.size)} states are past the limit of 4 GB for one eigenproblem: ask for fewer`,
    );
  }
  const basis = new KrylovBasis(operator, capacity, width);
  const kept = width * Math.ceil((count + (capacity - count) / 4) / width);
  for (let restart = 0, done = 0; restart < MOST_RESTARTS; restart++) {
    const ritz = basis.extend(kept, () => progress(done));
    const values = ritz.values.slice(0, count);
    const norm = Math.max(-ritz.values[0]!, ritz.values.at(-1)!, Number.MIN_VALUE);
    const residuals = values.map((_, k) => Math.max(tolerance, basis.residualOf(ritz.vectors[k]!) / norm));
    const converged = values.filter((_, k) => residuals[k] === tolerance);
    done = Math.max(done, residuals.reduce((sum, r) => sum + Math.log(r), 0) / (count * Math.log(tolerance)));
    basis.restart(ritz);
    if (largestCluster(converged, CLUSTER * tolerance * norm) >= width && width < count)
      return lowestLevels(operator, count, { ...search, width: 2 * width });
    if (converged.length === count) return { values, vectors: Array.from(values, (_, k) => basis.vector(k)) };
  }
  throw new AccuracyError(
    "the iterative eigensolver did not converge: ask for fewer levels, or a smaller basis",
  );
}
