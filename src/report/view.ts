/** A result as a reader sees it. A command builds one view, and every format is written from that. */
import type { Expr } from "../algebra/expression.ts";
import type { Box, LatexPrinter } from "../algebra/print/latex.ts";
import { displayTerms } from "../algebra/print/shape.ts";
import { textOfTerms, toText } from "../algebra/print/text.ts";
import type { CodeUnit } from "../codegen/unit.ts";
import type { Plot } from "./plot.ts";

/** Short mathematics, in both of its spellings. */
export interface Notation {
  readonly text: string;
  readonly latex: string;
}

/** Words, which every format escapes, or mathematics. */
export type Inline = string | Notation;

/** Text that is made piece by piece each time it is needed, because it may be too long to hold. */
export class LongText {
  readonly pieces: () => Iterable<string>;

  constructor(pieces: () => Iterable<string>) {
    this.pieces = pieces;
  }

  toString(): string {
    return [...this.pieces()].join("");
  }
}

/** Mathematics of any length. A line may break between two pieces of text, or two boxes. */
export interface Display {
  readonly text: LongText;
  boxes(): Iterable<Box>;
}

export interface Equation {
  readonly left: Notation;
  readonly right: Display;
}

/** A number as text, which lines up on its decimal point. */
export interface Numeral {
  readonly numeral: string;
}

export type Cell = Inline | Numeral;

export interface Table {
  readonly kind: "table";
  readonly columns: readonly Inline[];
  readonly rows: readonly (readonly Cell[])[];
}

export type Block =
  | { readonly kind: "heading"; readonly text: string }
  | { readonly kind: "paragraph"; readonly parts: readonly Inline[] }
  | { readonly kind: "equations"; readonly rows: readonly Equation[] }
  | Table;

/** The one table that CSV holds. A LongText is a formula. */
export interface Sheet {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | boolean | LongText)[])[];
}

export interface View {
  readonly title: string;
  readonly blocks: readonly Block[];
  readonly sheet: Sheet;
  /** Called only for the formats that show plots, since their points may take time to compute. */
  readonly plots?: () => readonly Plot[] | Promise<readonly Plot[]>;
  readonly code?: CodeUnit;
}

export function notation(text: string, latex: string = text): Notation {
  return { text, latex };
}

export function indexed(stem: string, index: number | string): Notation {
  return notation(`${stem}[${index}]`, `${stem}_{${index}}`);
}

export function heading(text: string): Block {
  return { kind: "heading", text };
}

export function paragraph(...parts: Inline[]): Block {
  return { kind: "paragraph", parts };
}

export function equations(...rows: Equation[]): Block {
  return { kind: "equations", rows };
}

export function notationOf(expr: Expr, printer: LatexPrinter): Notation {
  return { text: toText(expr), latex: printer.inline(expr) };
}

export function displayOfTerms(terms: () => Iterable<Expr>, printer: LatexPrinter): Display {
  return { text: new LongText(() => textOfTerms(terms())), boxes: () => printer.boxesOfTerms(terms()) };
}

export function displayOf(expr: Expr, printer: LatexPrinter): Display {
  if (expr.kind !== "choice") return displayOfTerms(() => displayTerms(expr), printer);
  return { text: new LongText(() => [toText(expr)]), boxes: () => printer.boxes(expr) };
}

/** Mathematics that is written out in advance, as pieces with their widths in digits. */
export function displayOfPieces(pieces: readonly (Notation & Box)[]): Display {
  return { text: new LongText(() => pieces.map(({ text }) => text)), boxes: () => pieces };
}
