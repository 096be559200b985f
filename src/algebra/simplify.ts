import { InputError } from "../core/errors.ts";
import { enforce, LIMITS } from "../core/limits.ts";
import { BITS_PER_DIGIT } from "../numbers/decimal.ts";
import { factorial } from "../numbers/integer.ts";
import { mapChildren, substitute } from "./construct.ts";
import { type Expr, memoised, nodesOf, number } from "./expression.ts";
import { occurrences } from "./rules/match.ts";
import type { Rewrite, Rulebook } from "./rules/rulebook.ts";

/** gamma at a whole number, which no finite set of rewrites gives quickly. */
function exactGamma(expr: Expr): Expr | undefined {
  if (expr.kind !== "call" || expr.name !== "gamma") return undefined;
  const { argument } = expr;
  if (argument.kind !== "number" || !argument.value.isInteger) return undefined;
  const n = argument.value.toNumber();
  if (n <= 0) throw new InputError(`gamma has a pole at ${n}`);
  enforce(
    "the number of digits in a factorial",
    (n * Math.log2(n / Math.E)) / BITS_PER_DIGIT,
    LIMITS.numberDigits,
  );
  return number(factorial(n - 1));
}

function applied({ pattern, replacement, condition }: Rewrite, expr: Expr): Expr | undefined {
  for (const occurrence of occurrences(pattern, expr)) {
    if (condition && !condition.holds(substitute(condition.subject, occurrence.bindings))) continue;
    return occurrence.replaceBy(substitute(replacement, occurrence.bindings));
  }
  return undefined;
}

/** Applies the rewrites of the rules, innermost first, until none fits. */
export function simplify(expr: Expr, rules: Rulebook): Expr {
  let allowance = LIMITS.rewrites + 10 * nodesOf(expr).size;
  let depth = 0;
  return memoised<Expr>((original, recur) => {
    const node = mapChildren(original, recur);
    if (node !== original) return recur(node);
    for (const rewrite of rules.rewritesFor(node)) {
      const rewritten = applied(rewrite, node);
      if (!rewritten) continue;
      if (--allowance < 0 || ++depth > LIMITS.nesting) {
        throw new InputError(`the rules never settle: the one at ${rewrite.place} keeps applying`);
      }
      const settled = recur(rewritten);
      depth--;
      return settled;
    }
    return exactGamma(node) ?? node;
  })(expr);
}
