/** Closed forms for the zeros of a formula. They are guesses, for the caller to check, and may be too few. */
import { difference, negate, power, product, quotient, scale, sum } from "../../algebra/construct.ts";
import { multipliedOut } from "../../algebra/expand.ts";
import { baseOf, call, coefficientOf, dependsOn, type Expr, factorsOf } from "../../algebra/expression.ts";
import { isOne, number, PI, symbol, termsOf, ZERO } from "../../algebra/expression.ts";
import { equal } from "../../algebra/order.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import { simplify } from "../../algebra/simplify.ts";
import { Rational } from "../../numbers/rational.ts";
import { factor } from "../formula/factor.ts";
import { ifReal } from "../../numerics/valuation.ts";
import { positivePower } from "../../algebra/positive.ts";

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
export function coefficientsIn(expr: Expr, x: string): Expr[] | undefined {
  const coefficients: Expr[] = [];
  for (const { shape, weight } of partsOf(expr, x)) {
    const exponent = shape.kind === "power" ? coefficientOf(shape.exponent).toNumber() : isOne(shape) ? 0 : 1;
    if (!Number.isInteger(exponent) || exponent < 0) return undefined;
    if (!equal(shape, power(symbol(x), number(exponent)))) return undefined;
    coefficients[exponent] = weight;
  }
  return Array.from(coefficients, (coefficient) => coefficient ?? ZERO);
}

const bothSigns = (value: Expr): Expr[] => [value, negate(value)];

/** The arguments at which a function has the value c, within a period or so of zero. */
const INVERSES = new Map<string, (c: Expr) => Expr[]>([
  ["exp", (c) => [call("log", c)]],
  ["log", (c) => [call("exp", c)]],
  ["sin", (c) => [call("asin", c), ...bothSigns(PI).map((turn) => difference(turn, call("asin", c)))]],
  ["cos", (c) => bothSigns(call("acos", c))],
  ["tan", (c) => [call("atan", c)]],
  ["sinh", (c) => [call("asinh", c)]],
  ["cosh", (c) => bothSigns(call("acosh", c))],
  ["tanh", (c) => [call("atanh", c)]],
]);

export function zerosOf(expr: Expr, x: string, rules: Rulebook): Expr[] {
  const where = (shape: Expr, value: Expr): Expr[] => {
    if (shape.kind === "symbol") return [value];
    const inner = shape.kind === "call" ? shape.argument : baseOf(shape);
    let values: Expr[] = [];
    if (shape.kind === "call") values = INVERSES.get(shape.name)?.(value) ?? [];
    if (shape.kind === "power" && shape.exponent.kind === "number") {
      const root = shape.exponent.value.inverse();
      values = bothSigns(value).flatMap((size) => bothSigns(positivePower(size, root)));
    }
    return values.flatMap((c) => ifReal(() => solve(simplify(difference(inner, c), rules))) ?? []);
  };
  const solve = (f: Expr): Expr[] => {
    const parts = partsOf(f, x);
    const [first, second] = (isOne(parts[0]!.shape) ? parts.toReversed() : parts) as [Part, Part];
    if (parts.length === 1) return factorsOf(first.shape).flatMap((part) => ofFactor(baseOf(part)));
    if (parts.length === 2) {
      const ratio = simplify(quotient(first.shape, second.shape), rules);
      return where(ratio, negate(quotient(second.weight, first.weight)));
    }
    const [c, b, a, ...higher] = coefficientsIn(f, x) ?? [];
    if (!a || higher.length > 0) return [];
    const discriminant = multipliedOut(difference(product([b!, b!]), product([number(4), a, c!])), rules);
    return bothSigns(positivePower(discriminant, Rational.HALF)).map((root) =>
      scale(Rational.HALF, quotient(difference(root, b!), a)),
    );
  };
  const ofFactor = (f: Expr): Expr[] => (f.kind === "sum" ? solve(f) : where(f, ZERO));
  const zeros = [() => multipliedOut(expr, rules), () => factor(expr, rules).expression].flatMap(
    (form) => ifReal(() => solve(form())) ?? [],
  );
  return [ZERO, ...zeros].flatMap((zero) => ifReal(() => multipliedOut(simplify(zero, rules), rules)) ?? []);
}
