/** Gathers the terms of a formula by how they depend on one variable. */
import { power, product, sum } from "./construct.ts";
import { coefficientOf, dependsOn, type Expr, factorsOf } from "./expression.ts";
import { isOne, number, symbol, termsOf, ZERO } from "./expression.ts";
import { equal } from "./order.ts";

/** weight shape, where only the shape depends on the variable. */
export interface Part {
  readonly shape: Expr;
  readonly weight: Expr;
}

/** The terms of `expr`, gathered by how they depend on x. */
export function partsOf(expr: Expr, x: string): Part[] {
  const parts: { shape: Expr; weights: Expr[] }[] = [];
  for (const term of termsOf(expr)) {
    const varying = factorsOf(term).filter((part) => dependsOn(part, [x]));
    const fixed = factorsOf(term).filter((part) => !varying.includes(part));
    const [shape, weight] = [product(varying), product([number(coefficientOf(term)), ...fixed])];
    const like = parts.find((part) => equal(part.shape, shape));
    if (like) like.weights.push(weight);
    else parts.push({ shape, weights: [weight] });
  }
  return parts.map(({ shape, weights }) => ({ shape, weight: sum(weights) }));
}

/** The coefficients by rising power, if `expr`, which is multiplied out, is a polynomial in x. */
export function coefficientsByPower(expr: Expr, x: string): Expr[] | undefined {
  const coefficients: Expr[] = [];
  for (const { shape, weight } of partsOf(expr, x)) {
    const exponent = shape.kind === "power" ? coefficientOf(shape.exponent).toNumber() : isOne(shape) ? 0 : 1;
    if (!Number.isInteger(exponent) || exponent < 0) return undefined;
    if (!equal(shape, power(symbol(x), number(exponent)))) return undefined;
    coefficients[exponent] = weight;
  }
  return Array.from(coefficients, (coefficient) => coefficient ?? ZERO);
}
