/** Plain text with explicit * and ^, which this program and mathjs read back. */
import { abs } from "../../numbers/integer.ts";
import type { Rational } from "../../numbers/rational.ts";
import { coefficientOf, type Expr, factorsOf, isOne, memoised } from "../expression.ts";
import { asDivisor, displayTerms, isAtom, isSquareRoot } from "./shape.ts";

function atomText(expr: Expr): string {
  return isAtom(expr) ? toText(expr) : `(${toText(expr)})`;
}

function factorText(factor: Expr): string {
  switch (factor.kind) {
    case "symbol":
      return factor.name;
    case "call":
      return factor.name === "exp" && isOne(factor.argument)
        ? "e"
        : `${factor.name}(${toText(factor.argument)})`;
    case "power":
      return isSquareRoot(factor)
        ? `sqrt(${toText(factor.base)})`
        : `${atomText(factor.base)}^${atomText(factor.exponent)}`;
    default:
      return atomText(factor);
  }
}

/** A long polynomial repeats a few factors many times over, so each is printed once. */
const placed = memoised((factor) => {
  const divisor = asDivisor(factor);
  return { text: factorText(divisor ?? factor), isBelow: divisor !== undefined };
});

/** Factors as they stand above and below the line. */
export interface FactorsText {
  readonly above: string;
  readonly below: string;
  readonly divisors: number;
}

export function factorsText(factors: readonly Expr[]): FactorsText {
  const [above, below]: [string[], string[]] = [[], []];
  for (const factor of factors) {
    const { text, isBelow } = placed(factor);
    (isBelow ? below : above).push(text);
  }
  return { above: above.join("*"), below: below.join("*"), divisors: below.length };
}

function times(a: string, b: string): string {
  return a && b ? `${a}*${b}` : a || b;
}

export function joinedFactors(a: FactorsText, b: FactorsText): FactorsText {
  return {
    above: times(a.above, b.above),
    below: times(a.below, b.below),
    divisors: a.divisors + b.divisors,
  };
}

export function signText(isNegative: boolean, isFirst: boolean): string {
  return isNegative ? (isFirst ? "-" : " - ") : isFirst ? "" : " + ";
}

/** A term whose coefficient is num/den, given as digits. */
export function unsignedTerm(num: string, den: string, factors: FactorsText): string {
  const above = times(num === "1" ? "" : num, factors.above) || "1";
  const below = times(den === "1" ? "" : den, factors.below);
  const isCompound = factors.divisors > (den === "1" ? 1 : 0);
  return above + (isCompound ? `/(${below})` : below && `/${below}`);
}

export function signedTerm({ num, den }: Rational, factors: FactorsText, isFirst: boolean): string {
  return signText(num < 0n, isFirst) + unsignedTerm(abs(num).toString(), den.toString(), factors);
}

/** The text of a sum, one signed term at a time. */
export function* textOfTerms(terms: Iterable<Expr>): Generator<string> {
  let isFirst = true;
  for (const term of terms) {
    yield signedTerm(coefficientOf(term), factorsText(factorsOf(term)), isFirst);
    isFirst = false;
  }
  if (isFirst) yield "0";
}

export function toText(expr: Expr): string {
  if (expr.kind !== "choice") return [...textOfTerms(displayTerms(expr))].join("");
  const part = (child: Expr): string => (child.kind === "choice" ? atomText(child) : toText(child));
  return `${part(expr.left)} ${expr.relation} ${part(expr.right)} ? ${part(expr.yes)} : ${toText(expr.no)}`;
}
