/** What the rules of integration share: the shapes that they look for, and the search that they call back. */
import { power, product, sum } from "../../algebra/construct.ts";
import { multipliedOut, wholeExponent } from "../../algebra/expand.ts";
import {
  baseOf,
  coefficientOf,
  dependsOn,
  type Expr,
  exponentOf,
  factorsOf,
  number,
  type SymbolNode,
  termsOf,
  ZERO,
} from "../../algebra/expression.ts";
import { equal } from "../../algebra/order.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import { Rational } from "../../numbers/rational.ts";

export interface Search {
  readonly x: SymbolNode;
  readonly rules: Rulebook;
  /** A formula in which x is the variable, and other names stand for `parts`. */
  formula(text: string, parts?: Readonly<Record<string, Expr | number>>): Expr;
  /** Whether a constant is positive, at some positive values of its symbols. */
  isPositive(constant: Expr): boolean;
  /** The integral of something that is simpler, by a measure that cannot fall for ever. */
  readonly reduced: (integrand: Expr) => Expr | undefined;
  /** The integral of something that may be no simpler. Only a few such steps are taken in a row. */
  readonly transformed: (integrand: Expr) => Expr | undefined;
}

/** Tries an integrand that is no sum and has no constant factor. */
export type Rule = (integrand: Expr, search: Search) => Expr | undefined;

export function varies(expr: Expr, { x }: Search): boolean {
  return dependsOn(expr, [x.name]);
}

/** `factor` times each term, with other brackets left closed. */
export function distributed(factor: Expr, total: Expr): Expr {
  return sum(termsOf(sum([total])).map((part) => product([factor, part])));
}

/** boundary + the integral of rest, which is simpler. */
export function plusIntegral(boundary: Expr, rest: Expr, search: Search): Expr | undefined {
  const integral = search.reduced(rest);
  return integral && sum([boundary, integral]);
}

/** A term as x^n times the rest. */
export function splitPower(term: Expr, { x }: Search): { n: Expr; rest: Expr } {
  const own = factorsOf(term).find((factor) => equal(baseOf(factor), x));
  const others = factorsOf(term).filter((factor) => factor !== own);
  return { n: own ? exponentOf(own) : ZERO, rest: product([number(coefficientOf(term)), ...others]) };
}

/** The value of a whole number from 0 up. */
export function naturalOf(expr: Expr): number | undefined {
  return expr.kind === "number" && expr.value.isInteger && expr.value.sign >= 0
    ? expr.value.toNumber()
    : undefined;
}

/** The coefficients of a x^2 + b x + c. */
export function quadraticOf(expr: Expr, search: Search): { a: Expr; b: Expr; c: Expr } | undefined {
  const byPower: Expr[][] = [[], [], []];
  for (const term of termsOf(multipliedOut(expr, search.rules))) {
    const { n, rest } = splitPower(term, search);
    const like = byPower[naturalOf(n) ?? -1];
    if (!like || varies(rest, search)) return undefined;
    like.push(rest);
  }
  const [c, b, a] = byPower.map(sum) as [Expr, Expr, Expr];
  return { a, b, c };
}

/** A square root of either sign, with squares taken out: 2a for 4a^2. */
export function someRoot(square: Expr): Expr {
  const isSquare = (factor: Expr): boolean => (wholeExponent(factor) ?? 1) % 2 === 0;
  const [size, factors] = [coefficientOf(square), factorsOf(square)];
  const half = number(Rational.HALF);
  return product([
    power(number(size.abs()), half),
    ...factors.filter(isSquare).map((factor) => power(baseOf(factor), number(wholeExponent(factor)! / 2))),
    power(product([number(size.sign), ...factors.filter((factor) => !isSquare(factor))]), half),
  ]);
}
