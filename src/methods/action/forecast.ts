/** What the sizes of the first rows of an action, in terms, say about the rest. */
import { InputError } from "../../core/errors.ts";
import { grouped } from "../../core/limits.ts";

/** The growth of smaller rows is too uneven to refuse a job on. */
const TELLING_SIZE = 1000;

/** The power of m with which the size of a row last grew. It tends to rise, so forecasts are from below. */
function growthOf(sizes: readonly number[]): number {
  const [m, earlier] = [sizes.length, Math.ceil(0.8 * sizes.length) - 1];
  return earlier > 0 ? Math.log((sizes[m - 1]! + 1) / (sizes[earlier - 1]! + 1)) / Math.log(m / earlier) : 1;
}

/** The share of the work done after `done` of `order` rows. The work of a row goes roughly as its size squared. */
export function shareDone(sizes: readonly number[], done: number, order: number): number {
  return (done / order) ** Math.max(4, 2 + 1.5 * growthOf(sizes));
}

export function enforceForecast(sizes: readonly number[], order: number, mostTerms: number): void {
  const [last, growth] = [sizes.at(-1)!, growthOf(sizes)];
  if (last < TELLING_SIZE) return;
  let total = sizes.reduce((a, b) => a + b);
  for (let rows = sizes.length + 1; rows <= order; rows++) total += last * (rows / sizes.length) ** growth;
  if (total <= mostTerms) return;
  throw new InputError(
    `this action would have about ${total.toExponential(1).replace("+", "")} terms or more, past the limit of ${grouped(mostTerms)} that memory sets: choose a lower order`,
  );
}
