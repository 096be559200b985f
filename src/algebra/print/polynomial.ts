/** Polynomials of a ring as text, with no tree for each term. The text is that of `textOfTerms(ring.terms(...))`. */
import { Rational } from "../../numbers/rational.ts";
import { type Expr, factorsOf } from "../expression.ts";
import type { Polynomial } from "../polynomial/polynomial.ts";
import type { Ring } from "../polynomial/ring.ts";
import { type FactorsText, factorsText, joinedFactors, signedTerm } from "./text.ts";

/** Prints sums of polynomials, each times the factors of a weight. A monomial comes in many, and is spelled once. */
export function polynomialPrinter(
  ring: Ring,
): (parts: readonly { polynomial: Polynomial; weight: Expr }[]) => Generator<string> {
  let spelled: (FactorsText | undefined)[] = [];
  return function* (parts) {
    if (spelled.length < ring.monomials.count) spelled = new Array<undefined>(ring.monomials.count);
    let isFirst = true;
    for (const { polynomial, weight } of parts) {
      const outer = factorsOf(weight).length > 0 ? factorsText(factorsOf(weight)) : undefined;
      const fraction = Rational.over(polynomial.denominator);
      const order = ring.listing(polynomial);
      for (let i = 0; i < order.length; i++) {
        const monomial = polynomial.monomials[order[i]!]!;
        const inner = (spelled[monomial] ??= factorsText(ring.factors(monomial)));
        const coefficient = fraction(polynomial.numerators[order[i]!]!);
        yield signedTerm(coefficient, outer ? joinedFactors(inner, outer) : inner, isFirst);
        isFirst = false;
      }
    }
    if (isFirst) yield "0";
  };
}
