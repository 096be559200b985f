/** Weighted fits of independent measurements at several steps, for their limit at zero step. */
import type { Field } from "../../numbers/complex-field.ts";
import { linearSolver } from "../linear/elimination.ts";
import type { Measured } from "./jackknife.ts";

export interface AtStep extends Measured {
  readonly step: number;
}

export interface Extrapolation extends Measured {
  /** Of 1 and of each power of the step. The first is the value. */
  readonly coefficients: readonly number[];
  readonly chiSquared: number;
  /** The points less the coefficients. */
  readonly freedom: number;
}

const DOUBLES: Field<number> = {
  of: (x) => x,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  size: Math.abs,
};

/**
 * Fits c0 + c1 step^powers[0] + ... to more distinct steps than there are powers, all with positive errors. The error
 * is that of the points alone: what the powers leave out shows in `chiSquared`, or in a fit with one more.
 */
export function extrapolate(points: readonly AtStep[], powers: readonly number[]): Extrapolation {
  const exponents = [0, ...powers];
  const unit = Math.max(...points.map(({ step }) => step));
  const columns = exponents.map((power) => points.map(({ step, error }) => (step / unit) ** power / error));
  // Measured from the first point, so that a large common part costs no digits.
  const origin = points[0]!.value;
  const targets = points.map(({ value, error }) => (value - origin) / error);
  const dot = (a: number[], b: number[]): number => a.reduce((sum, x, i) => sum + x * b[i]!, 0);
  const solve = linearSolver(
    DOUBLES,
    columns.map((a) => columns.map((b) => dot(a, b))),
  );
  const solution = solve(columns.map((column) => dot(column, targets)));
  const misses = targets.map((y, i) => solution.reduce((rest, c, k) => rest - c * columns[k]![i]!, y));
  const coefficients = solution.map((c, k) => (k === 0 ? origin + c : c / unit ** exponents[k]!));
  return {
    value: coefficients[0]!,
    error: Math.sqrt(solve(exponents.map((_, k) => (k === 0 ? 1 : 0)))[0]!),
    coefficients,
    chiSquared: dot(misses, misses),
    freedom: points.length - exponents.length,
  };
}
