/** The back end for exact values: a program runs on rationals, as far as that goes. */
import type { Rational } from "../numbers/rational.ts";
import { type Arithmetic, interpret } from "./interpret.ts";
import type { Program } from "./program.ts";

const IRRATIONAL = new RangeError("the value is not known to be rational");

function irrational(): never {
  throw IRRATIONAL;
}

const RATIONALS: Arithmetic<Rational> = {
  constant: (value) => value,
  pi: irrational,
  neg: (a) => a.neg(),
  sqrt: (a) => a.root(2) ?? irrational(),
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  pow: irrational,
  call: irrational,
  select: (relation, gap, yes, no) => (gap.sign > 0 || (gap.isZero && relation === "<=") ? yes() : no()),
};

/** The one output of a program, if every step on the way to it is rational. */
export function exactValue(program: Program, inputs: readonly Rational[] = []): Rational | undefined {
  try {
    return interpret(program, RATIONALS, inputs)[0];
  } catch (error) {
    if (error === IRRATIONAL) return undefined;
    throw error;
  }
}
