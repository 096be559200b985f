/** The point that a formula is written about: 20 for (x - 20)^6. Powers of x alone would be long, and would cancel. */
import { type Bindings, quotient, sum } from "./construct.ts";
import {
  baseOf,
  childrenOf,
  coefficientOf,
  dependsOn,
  type Expr,
  exponentOf,
  factorsOf,
  isZero,
} from "./expression.ts";
import { number, ZERO } from "./expression.ts";

/** The c for which `expr` is a rational multiple of coordinate - c, if there is one that is free of all `coordinates`. */
function zeroOf(expr: Expr, coordinate: string, coordinates: readonly string[]): Expr | undefined {
  if (expr.kind === "symbol") return expr.name === coordinate ? ZERO : undefined;
  if (expr.kind !== "sum") return undefined;
  const [linear, ...others] = expr.terms.filter((term) => dependsOn(term, coordinates));
  const [factor, ...more] = linear ? factorsOf(linear) : [];
  if (others.length + more.length > 0 || factor?.kind !== "symbol" || factor.name !== coordinate)
    return undefined;
  return sum([
    quotient(sum(expr.terms.filter((term) => term !== linear)), number(coefficientOf(linear!).neg())),
  ]);
}

/** Of the places where a linear factor vanishes, the one with the highest power. A tie goes to zero. */
function originOf(expr: Expr, coordinate: string, coordinates: readonly string[]): Expr {
  let best = { origin: ZERO as Expr, degree: 0 };
  const visit = (node: Expr): void => {
    const origin = zeroOf(baseOf(node), coordinate, coordinates);
    if (!origin) return childrenOf(node).forEach(visit);
    const degree = Math.abs(coefficientOf(exponentOf(node)).toNumber());
    if (degree > best.degree || (degree === best.degree && isZero(origin))) best = { origin, degree };
  };
  visit(expr);
  return best.origin;
}

export function originsOf(expr: Expr, coordinates: readonly string[]): Bindings {
  const origins = coordinates.map((name) => [name, originOf(expr, name, coordinates)] as const);
  return new Map(origins.filter(([, origin]) => !isZero(origin)));
}
