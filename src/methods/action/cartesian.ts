/** The action in several Cartesian coordinates, where W[m,k] is a polynomial in the deviations too. */
import { Closure } from "../../algebra/closure.ts";
import { type Expr, symbol } from "../../algebra/expression.ts";
import type { Polynomial } from "../../algebra/polynomial/polynomial.ts";
import { namedVariable, Ring } from "../../algebra/polynomial/ring.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import type { Partials } from "./partials.ts";
import type { Calculus } from "./recursion.ts";
import { type Derivation, dot, partialDerivative, sumsOf, type Vector } from "./vectors.ts";

/** A potential in a ring that also holds all its derivatives, and the deviations. */
export interface CartesianPotential {
  readonly ring: Ring;
  readonly potential: Polynomial;
  readonly deviations: readonly Polynomial[];
  readonly derivatives: readonly Derivation[];
  readonly barDerivatives: readonly Derivation[];
}

export function deviationOf(coordinate: string): string {
  return `${coordinate}bar`;
}

/** The general potential: each of its partial derivatives is a variable. */
export function generalCartesian(partials: Partials, coordinates: readonly string[]): CartesianPotential {
  const ring = new Ring([...partials.names, ...coordinates.map(deviationOf)].map(namedVariable));
  const bars = coordinates.map((_, axis) => partials.names.length + axis);
  return {
    ring,
    potential: ring.variable(0),
    deviations: bars.map((bar) => ring.variable(bar)),
    derivatives: partials.next.map((next) =>
      ring.derivation(next.map((higher, n) => ring.multiply(ring.variable(higher), ring.variable(n, -1)))),
    ),
    barDerivatives: bars.map((bar) => partialDerivative(ring, bar)),
  };
}

export function typedCartesian(
  potential: Expr,
  coordinates: readonly string[],
  rules: Rulebook,
): CartesianPotential {
  const bars = coordinates.map(deviationOf);
  const closure = new Closure([potential], [...coordinates, ...bars], rules);
  return {
    ring: closure.ring,
    potential: closure.polynomial(potential),
    deviations: bars.map((bar) => closure.polynomial(symbol(bar))),
    derivatives: coordinates.map((coordinate) => closure.derivative(coordinate)),
    barDerivatives: bars.map((bar) => closure.derivative(bar)),
  };
}

export function cartesianCalculus(space: CartesianPotential): Calculus<Polynomial, Vector> {
  const { ring, potential, deviations, derivatives, barDerivatives } = space;
  const gradient = (w: Polynomial, by: readonly Derivation[]): Vector => {
    const components = by.map((derivative) => derivative(w));
    return { upper: components, lower: components };
  };
  const divergence = ({ upper }: Vector, by: readonly Derivation[]): Polynomial =>
    ring.sum(by.map((derivative, axis) => derivative(upper[axis]!)));
  const alongDeviation = (w: Polynomial): Polynomial => dot(ring, deviations, gradient(w, derivatives).lower);
  return {
    potential,
    alongDeviationTwice: (w) => alongDeviation(alongDeviation(w)),
    gradient: (w) => gradient(w, derivatives),
    barGradient: (w) => gradient(w, barDerivatives),
    laplacian: (_, slope) => divergence(slope, derivatives),
    barLaplacian: (w) => divergence(gradient(w, barDerivatives), barDerivatives),
    ...sumsOf(ring),
  };
}
