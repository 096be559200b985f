/** Operators in normal order, as a reader sees them. */
import type { Expr } from "../algebra/expression.ts";
import type { LatexPrinter } from "../algebra/print/latex.ts";
import { type Display, displayOfTerms } from "./view.ts";

/** A name such as adag_2, which stays plain in text so that it reads back. */
const DAGGERED = /\\mathit\{([A-Za-z]+)dag\}(_\{[^}]*\})?/g;

export function withDaggers(latex: string): string {
  return latex.replace(DAGGERED, "{$1$2^{\\dagger}}");
}

export function displayOfOperator(terms: readonly Expr[], printer: LatexPrinter): Display {
  const plain = displayOfTerms(() => terms, printer);
  return {
    text: plain.text,
    boxes: () => Array.from(plain.boxes(), ({ latex, width }) => ({ latex: withDaggers(latex), width })),
  };
}
