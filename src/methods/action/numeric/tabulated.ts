/**
 * The action of a step in one dimension as a table. Its cost hardly depends on the potential, while a closed form
 * in several functions has millions of terms at high order.
 */
import type { Field } from "../../../numerics/formula/roughness.ts";
import type { Plan, Triangle } from "../recursion.ts";
import { actionJets, type Jet } from "./jets.ts";
import { type StepAction, type StepRequest, weightOf } from "./step.ts";
import { type Cell, CELL_TERMS, packTable } from "./table.ts";

/** A cell's error may be this share of the action, and this share of the last order, which is an error already. */
const ROUNDING = 2e-15;
const SHARE_OF_LAST_ORDER = 1e-6;
/** Two terms beyond a cell's polynomial judge it, since every other one may vanish by symmetry. */
const JUDGING_TERMS = 2;
/** A cell that is still too wide at this depth gives NaN. That shows only if a path goes there. */
const DEEPEST = 13;

/** The sum over m for each k, with `request` in the units of the jets. */
function summed(action: Triangle<Jet>, request: StepRequest): number[][] {
  return Array.from({ length: request.order }, (_, k) => {
    const sum = new Array<number>(CELL_TERMS + JUDGING_TERMS).fill(0);
    for (let m = k; m < request.order; m++) {
      const [weight, jet] = [weightOf(request, m, k), action[m]![k]!];
      for (let n = 0; n < sum.length; n++) sum[n]! += weight * jet[n]!;
    }
    return sum;
  });
}

/** The size of the terms from `first` on, at the edge of a cell and at the usual xbar^2, which is below eps. */
function sizeOf(polynomials: readonly Jet[], first: number, radius: number, eps: number): number {
  const sizes = polynomials.map((jet) =>
    jet.reduce((sum, c, n) => sum + (n < first ? 0 : Math.abs(c) * radius ** n), 0),
  );
  return sizes.reduceRight((sum, size) => sum * eps + size);
}

/** `time` is any of the time steps that will be asked for. */
export function tabulatedAction(field: Field, plan: Plan, time: number): StepAction {
  const unit = Math.sqrt(time);
  const jetsAt = actionJets(field, plan, unit, CELL_TERMS + JUDGING_TERMS);
  const known = new Map<number, Triangle<Jet> | undefined>();
  return (given) => {
    const request = { ...given, eps: given.eps / time };
    const [from, to] = request.box[0]!;
    const cellsOf = (depth: number, place: number): Cell[] => {
      const half = (to - from) / 2 ** (depth + 1);
      const centre = from + (2 * place + 1) * half;
      plan.progress(1);
      if (!known.has(centre)) known.set(centre, jetsAt(centre));
      const action = known.get(centre);
      if (action) {
        const size = (sums: Jet[], first: number): number => sizeOf(sums, first, half / unit, request.eps);
        const [sums, last] = [summed(action, request), summed(action, { ...request, isLastOnly: true })];
        if (size(sums, CELL_TERMS) <= ROUNDING * (1 + size(sums, 0)) + SHARE_OF_LAST_ORDER * size(last, 0))
          return [{ centre, depth, place, polynomials: sums.map((sum) => sum.slice(0, CELL_TERMS)) }];
      }
      if (depth === DEEPEST || half === 0) return [{ centre, depth, place, polynomials: undefined }];
      return [...cellsOf(depth + 1, 2 * place), ...cellsOf(depth + 1, 2 * place + 1)];
    };
    return packTable(cellsOf(0, 0), request.order, from, to - from, unit);
  };
}
