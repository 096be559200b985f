/**
 * Bounds on the Taylor series of 1/(1 + exp(x)) are poor where exp(x) is large, and sharp once that is taken
 * out: exp(-x)/(exp(-x) + 1). This does so for every sum under a root, a logarithm or a fraction bar.
 */
import { mapChildren, negate, power, product, sum } from "../../algebra/construct.ts";
import {
  call,
  type Expr,
  factorsOf,
  memoised,
  MINUS_ONE,
  number,
  type Sum,
} from "../../algebra/expression.ts";
import type { Interval } from "../../numbers/interval.ts";
import { type Calculus, delicatePart, wholeValue } from "./calculus.ts";

/** The same function, in the form that suits the place `x`. */
export function balanced(calculus: Calculus, expr: Expr, x: Interval): Expr {
  const exponentIn = (term: Expr): Expr | undefined =>
    factorsOf(term).flatMap((f) =>
      f.kind === "call" && f.name === "exp" && calculus.varies(f) ? f.argument : [],
    )[0];

  function dominantExponent({ terms }: Sum): Expr | undefined {
    if (!terms.some(exponentIn)) return undefined;
    const sizes = terms.map((term) => calculus.range(term, x, 24).abs().high.magnitude);
    return exponentIn(terms[sizes.indexOf(Math.max(...sizes))]!);
  }

  return memoised<Expr>((original, recur) => {
    const node = mapChildren(original, recur);
    const inner = delicatePart(node);
    const u = inner?.kind === "sum" ? dominantExponent(inner) : undefined;
    if (inner?.kind !== "sum" || !u) return node;
    const rest = sum(inner.terms.map((term) => product([term, call("exp", negate(u))])));
    return node.kind === "power"
      ? product([call("exp", product([node.exponent, u])), power(rest, node.exponent)])
      : sum([u, call("log", rest)]);
  })(expr);
}

/**
 * 1/u^n as (1/u)^n, whose bounds reach as far as those of 1/u. The constructors would undo this, so the tree
 * that comes back is only for compiling.
 */
export const withReciprocals: (expr: Expr) => Expr = memoised((node, recur) => {
  switch (node.kind) {
    case "sum":
      return { ...node, terms: node.terms.map(recur) };
    case "product":
      return { ...node, factors: node.factors.map(recur) };
    case "call":
      return { ...node, argument: recur(node.argument) };
    case "power": {
      const [base, n] = [recur(node.base), wholeValue(node.exponent) ?? 0];
      return n < -1
        ? { kind: "power", base: { kind: "power", base, exponent: MINUS_ONE }, exponent: number(-n) }
        : { ...node, base };
    }
    default:
      return node;
  }
});
