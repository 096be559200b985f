/** What the commands on radial problems share. */
import { substitute } from "../algebra/construct.ts";
import { symbol } from "../algebra/expression.ts";
import type { Rulebook } from "../algebra/rules/rulebook.ts";
import { RADIUS, RadialPotential } from "../numerics/radial/potential.ts";
import { type Model, onlyCoordinate, requireValues } from "./model.ts";

/** The one coordinate of the model is the radius, whatever its name. */
export function radialPotential(model: Model, command: string, rules: Rulebook): RadialPotential {
  const coordinate = onlyCoordinate(model, command);
  requireValues(model);
  return new RadialPotential(substitute(model.expression, new Map([[coordinate, symbol(RADIUS)]])), rules);
}

/** An error, rounded up to two digits. */
export function roughly(error: number): number {
  return Number((1.05 * error).toPrecision(2));
}

/** How many digits a relative error leaves, in words. */
export function digitsLeft(error: number): string {
  const digits = Math.floor(-Math.log10(error));
  return digits > 1 ? `only ${digits} digits` : digits === 1 ? "only 1 digit" : "no digit";
}
