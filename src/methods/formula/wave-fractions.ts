/** Integrals of fractions in the sine and the cosine of x. */
import { partsOf } from "../../algebra/collect.ts";
import { negate, product, substitute } from "../../algebra/construct.ts";
import { multipliedOut, wholeExponent } from "../../algebra/expand.ts";
import { baseOf, type Call, type Expr, isZero, nodesOf, symbol, ZERO } from "../../algebra/expression.ts";
import { equal, symbolsOf } from "../../algebra/order.ts";
import { simplify } from "../../algebra/simplify.ts";
import { isWave } from "../../algebra/zero.ts";
import { isIrrational } from "./aliases.ts";
import { factor } from "./factor.ts";
import { quadraticOf, replaced, type Rule, type Search, someRoot, varies } from "./integrand.ts";

/** No formula can spell its name. */
const T = symbol("t'");

const IN_TANGENT: Readonly<Record<string, string>> = {
  sin: "2*t/(1 + t^2)",
  cos: "(1 - t^2)/(1 + t^2)",
  tan: "2*t/(1 - t^2)",
  cot: "(1 - t^2)/(2*t)",
  sec: "(1 + t^2)/(1 - t^2)",
  csc: "(1 + t^2)/(2*t)",
};

/** atan(b tan(x/2) + c) up to a constant, for b > 0, without its jumps at the odd multiples of pi. */
function unwound(b: Expr, c: Expr, search: Search): Expr {
  const [u, w] = ["(1 - b^2 + c^2)/(2*b)", "((1 + b)^2 + c^2)/(2*b)"].map((text) =>
    multipliedOut(search.formula(text, { b, c }), search.rules),
  ) as [Expr, Expr];
  return search.formula("x/2 + atan((c*cos(x) - u*sin(x))/(w + u*cos(x) + c*sin(x)))", { c, u, w });
}

/** An integral in t, which is written as x, in the angle itself. It is continuous wherever its integrand is. */
function inAngle(integral: Expr, search: Search): Expr {
  const tangent = search.formula("tan(x/2)");
  const changed = replaced(integral, (node) => {
    if (equal(node, search.x)) return tangent;
    const isArc = node.kind === "call" && node.name === "atan" && varies(node, search);
    const line = isArc ? quadraticOf(node.argument, search) : undefined;
    if (!line || !isZero(line.a)) return undefined;
    return search.isPositive(line.b)
      ? unwound(line.b, line.c, search)
      : negate(unwound(negate(line.b), negate(line.c), search));
  });
  return simplify(changed, search.rules);
}

/** 1/(a + b cos x + c sin x), where it has no pole or symbols leave that open: Kepler's integral. */
const kepler: Rule = (f, search) => {
  if (wholeExponent(f) !== -1) return undefined;
  const parts = partsOf(multipliedOut(baseOf(f), search.rules), search.x.name);
  const [a, b, c] = ["1", "cos(x)", "sin(x)"].map(
    (text) => parts.find(({ shape }) => equal(shape, search.formula(text)))?.weight ?? ZERO,
  ) as [Expr, Expr, Expr];
  if (isZero(a) || parts.length > [a, b, c].filter((weight) => !isZero(weight)).length) return undefined;
  const square = multipliedOut(search.formula("a^2 - b^2 - c^2", { a, b, c }), search.rules);
  if (symbolsOf(square).length === 0 && !search.isPositive(square)) return undefined;
  const r = search.isPositive(a) ? someRoot(square) : negate(someRoot(square));
  const text = "x/r + 2*atan((c*cos(x) - b*sin(x))/(a + r + b*cos(x) + c*sin(x)))/r";
  return search.formula(text, { a, b, c, r });
};

/** Even powers of the sine and the cosine, in the cosine of 2x. */
const doubleAngle: Rule = (f, search) => {
  const isOwn = (node: Expr): node is Call => isWave(node) && equal(node.argument, search.x);
  const doubled = replaced(f, (node) => {
    const [base, n] = [baseOf(node), wholeExponent(node) ?? 1];
    if (!isOwn(base) || n % 2 !== 0) return undefined;
    return search.formula("(1/2 + s*cos(2*x)/2)^k", { s: base.name === "sin" ? -1 : 1, k: n / 2 });
  });
  return equal(doubled, f) || [...nodesOf(doubled)].some(isOwn) ? undefined : search.transformed(doubled);
};

/** Weierstrass's substitution t = tan(x/2). */
const halfAngle: Rule = (f, search) => {
  const { x, rules } = search;
  const rational = replaced(f, (node) =>
    node.kind === "call" && equal(node.argument, x) && Object.hasOwn(IN_TANGENT, node.name)
      ? search.formula(IN_TANGENT[node.name]!, { t: T })
      : undefined,
  );
  if (varies(rational, search)) return undefined;
  const g = substitute(product([rational, search.formula("2/(1 + t^2)", { t: T })]), new Map([[T.name, x]]));
  if ([...nodesOf(g)].some((node) => isIrrational(node) && varies(node, search))) return undefined;
  const integral = search.transformed(factor(g, rules).expression);
  return integral && inAngle(integral, search);
};

export const WAVE_FRACTIONS: readonly Rule[] = [kepler, doubleAngle, halfAngle];
