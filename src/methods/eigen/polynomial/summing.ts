/** Long series are independent of each other, so the search hands them out, to be summed here or on threads. */
import { portion, type Progress } from "../../../core/progress.ts";
import type { Task, Workers } from "../../../core/tasks.ts";
import { kernelFor } from "./recurrence.ts";
import { type Ends, type State, sumSeries } from "../series.ts";
import type { Equation } from "../equation.ts";

interface Series<E> {
  readonly equation: E;
  readonly start: State<bigint>;
}

interface Batch {
  readonly series: readonly Series<Equation>[];
  readonly progress: Progress;
  /** The length of their terms. */
  readonly bits: number;
}

/** A computation that yields batches of series, and is resumed with their sums. */
export type Summing<Result> = Generator<Batch, Result, Ends[]>;

/** From this length on, a series takes longer than starting threads does. */
const LONG_BITS = 7000;

export const SERIES: Task<Series<Omit<Equation, "kernel">>, Ends> = {
  name: "eigen/series",
  run: ({ equation, start }, progress) =>
    sumSeries({ ...equation, kernel: kernelFor(equation.weights) }, start, { progress }),
};

function sumHere({ series, progress }: Batch): Ends[] {
  return series.map(({ equation, start }, i, { length }) =>
    sumSeries(equation, start, { progress: portion(progress, i / length, (i + 1) / length) }),
  );
}

export function inTurn<Result>(work: Summing<Result>): Result {
  let state = work.next();
  while (!state.done) state = work.next(sumHere(state.value));
  return state.value;
}

export async function onThreads<Result>(work: Summing<Result>, workers: Workers): Promise<Result> {
  let state = work.next();
  while (!state.done) {
    const { series, progress, bits } = state.value;
    // A function cannot be sent to a thread, which compiles its own kernel.
    const plain = series.map(({ equation, start }) => ({ equation: { ...equation, kernel: null }, start }));
    state = work.next(await workers.map(SERIES, plain, progress, bits >= LONG_BITS));
  }
  return state.value;
}
