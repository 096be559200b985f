/** The partial derivatives of a typed potential, for an action that was derived in general. */
import { Closure } from "../../algebra/closure.ts";
import { type Bindings, sum } from "../../algebra/construct.ts";
import { type Expr, ONE } from "../../algebra/expression.ts";
import type { Polynomial } from "../../algebra/polynomial/polynomial.ts";
import type { Ring } from "../../algebra/polynomial/ring.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import type { Partials } from "./partials.ts";
import { evaluatorAt } from "./value.ts";

/** In the order of `partials`. */
export function derivativesOf(
  potential: Expr,
  coordinates: readonly string[],
  partials: Partials,
  rules: Rulebook,
): { ring: Ring; derivatives: Polynomial[] } {
  const closure = new Closure([potential], coordinates, rules);
  const along = coordinates.map((coordinate) => closure.derivative(coordinate));
  return { ring: closure.ring, derivatives: partials.of(closure.polynomial(potential), along) };
}

export function derivativesAt(
  potential: Expr,
  coordinates: readonly string[],
  partials: Partials,
  point: Bindings,
  rules: Rulebook,
): Bindings {
  const { ring, derivatives } = derivativesOf(potential, coordinates, partials, rules);
  const termsAt = evaluatorAt(ring, point, rules);
  return new Map(
    derivatives.map((polynomial, n) => [partials.names[n]!, sum(termsAt([{ polynomial, weight: ONE }]))]),
  );
}
