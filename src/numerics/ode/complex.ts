/** Complex systems along a real time, as real systems of twice the size. conj, re, im, arg and abs may stand in them. */
import { IMAGINARY_UNIT, type Parts, simplified, splitter } from "../../algebra/complex.ts";
import { type Expr, isZero, symbol } from "../../algebra/expression.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import { InputError } from "../../core/errors.ts";
import type { System } from "./system.ts";

/** Splits formulas in which i is the imaginary unit and the symbols `complex` are complex. */
export function partsIn(complex: readonly string[], rules: Rulebook): (expr: Expr) => Parts {
  const parts = complex.map(
    (name) => [name, { re: symbol(`re ${name}`), im: symbol(`im ${name}`) }] as const,
  );
  const split = splitter(new Map([["i", IMAGINARY_UNIT], ...parts]), rules);
  return (expr) => simplified(split(expr), rules);
}

/**
 * Each unknown or parameter among `complex` gives way to two, its real part and then its imaginary part. The
 * slopes of the others, and the events, must be real by their form.
 */
export function realSystem(system: System, complex: readonly string[], rules: Rulebook): System {
  const split = partsIn(complex, rules);
  const names = (name: string): string[] => (complex.includes(name) ? [`re ${name}`, `im ${name}`] : [name]);
  function real(expr: Expr, what: string): Expr {
    if (!isZero(split(expr).im)) throw new InputError(`${what} must be real; take re, im or abs`);
    return split(expr).re;
  }
  return {
    time: system.time,
    unknowns: system.unknowns.flatMap(names),
    parameters: (system.parameters ?? []).flatMap(names),
    slopes: system.slopes.flatMap((slope, i) => {
      const name = system.unknowns[i]!;
      return complex.includes(name)
        ? [split(slope).re, split(slope).im]
        : [real(slope, `the slope of ${name}`)];
    }),
    events: (system.events ?? []).map((event) => ({ ...event, zero: real(event.zero, "an event") })),
  };
}
