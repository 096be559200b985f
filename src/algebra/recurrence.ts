/** The recurrence that a linear differential equation with polynomial coefficients sets for a power series. */
import { negate, product, sum } from "./construct.ts";
import { type Expr, isZero, number, symbol } from "./expression.ts";

/** coefficient t^power (d/dt)^derivative: one term of a differential operator. */
export interface OperatorTerm {
  readonly coefficient: Expr;
  readonly power: number;
  readonly derivative: number;
}

/** lead a[i] = the sum of coefficient a[i - lag], for the series of a[i] t^i. Lags ascend from 1 or more. */
export interface Recurrence {
  readonly lead: Expr;
  readonly terms: readonly { readonly lag: number; readonly coefficient: Expr }[];
}

/** The recurrence for solutions of operator = 0, in terms of the symbol `index`. */
export function seriesRecurrence(operator: readonly OperatorTerm[], index: string): Recurrence {
  const present = operator.filter(({ coefficient }) => !isZero(coefficient));
  const highest = Math.max(...present.map(({ derivative, power }) => derivative - power));
  const byLag = new Map<number, Expr[]>();
  for (const { coefficient, power, derivative } of present) {
    // This term takes t^n to n (n - 1) ... (n - derivative + 1) t^(n + power - derivative), with n = i - lag.
    const lag = highest - (derivative - power);
    const falling = Array.from({ length: derivative }, (_, j) => sum([symbol(index), number(-lag - j)]));
    byLag.set(lag, [...(byLag.get(lag) ?? []), product([coefficient, ...falling])]);
  }
  const lags = [...byLag.keys()].filter((lag) => lag > 0).sort((a, b) => a - b);
  return {
    lead: sum(byLag.get(0)!),
    terms: lags.map((lag) => ({ lag, coefficient: sum(byLag.get(lag)!.map(negate)) })),
  };
}
