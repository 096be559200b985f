/** Plain text with explicit * and ^, which this program and mathjs read back. */
import { abs } from "../../numbers/integer.ts";
import { coefficientOf, type Expr, factorsOf, isOne, memoised } from "../expression.ts";
import { asDivisor, displayTerms, isAtom, isNegated, isSquareRoot } from "./shape.ts";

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

function unsignedTerm(term: Expr): string {
  const { num, den } = coefficientOf(term);
  let above = num === 1n || num === -1n ? "" : `${abs(num)}`;
  let below = den === 1n ? "" : `${den}`;
  let isCompound = false;
  for (const factor of factorsOf(term)) {
    const { text, isBelow } = placed(factor);
    if (isBelow) [below, isCompound] = below ? [`${below}*${text}`, true] : [text, false];
    else above = above ? `${above}*${text}` : text;
  }
  return (above || "1") + (isCompound ? `/(${below})` : below && `/${below}`);
}

/** The text of a sum, one signed term at a time. */
export function* textOfTerms(terms: Iterable<Expr>): Generator<string> {
  let isFirst = true;
  for (const term of terms) {
    const sign = isNegated(term) ? (isFirst ? "-" : " - ") : isFirst ? "" : " + ";
    yield sign + unsignedTerm(term);
    isFirst = false;
  }
  if (isFirst) yield "0";
}

export function toText(expr: Expr): string {
  if (expr.kind !== "choice") return [...textOfTerms(displayTerms(expr))].join("");
  const part = (child: Expr): string => (child.kind === "choice" ? atomText(child) : toText(child));
  return `${part(expr.left)} ${expr.relation} ${part(expr.right)} ? ${part(expr.yes)} : ${toText(expr.no)}`;
}
