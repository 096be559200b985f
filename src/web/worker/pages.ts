/** Cuts equations and tables into pages that can be typeset without a pause. */
import { textOf } from "../../report/text.ts";
import type { Block, Cell, Display, Equation, Notation, Numeral, Table } from "../../report/view.ts";

/** A row, and within an equation a box of its right side. */
export interface Cursor {
  readonly row: number;
  readonly box: number;
}

export interface EquationPart {
  readonly row: number;
  readonly left: Notation;
  /** LaTeX between whose pieces a line may break, or a plain number. */
  readonly right: readonly string[] | Numeral;
  readonly isContinued: boolean;
  readonly goesOn: boolean;
}

export type Page = { readonly next: Cursor | undefined } & (
  { readonly kind: "equations"; readonly parts: readonly EquationPart[] } | Table
);

/** A row that a reader may go to. */
export interface Stop {
  readonly row: number;
  readonly label: string;
}

export type ShownBlock =
  | Exclude<Block, { rows: unknown }>
  | { readonly kind: "pages"; readonly first: Page; readonly stops: readonly Stop[] };

/** In widths of a digit: some thirty lines, which KaTeX sets in a tenth of a second. */
const PAGE_WIDTH = 2400;
/** What a row counts for, however short it is. */
const ROW_WIDTH = 30;
const TABLE_ROWS = 50;
const TABLE_LENGTH = 20_000;
const MOST_STOPS = 400;
const DECIMAL = /^-?\d+\.\d+(e[-+]?\d+)?$/;

function numeralIn({ text }: Display): Numeral | undefined {
  const [first = "", second] = text.pieces();
  return second === undefined && DECIMAL.test(first) ? { numeral: first } : undefined;
}

function equationsFrom(rows: readonly Equation[], start: Cursor): Page {
  const parts: EquationPart[] = [];
  let room = PAGE_WIDTH;
  for (let { row } = start; row < rows.length; row++) {
    if (room <= 0) return { kind: "equations", parts, next: { row, box: 0 } };
    const { left, right } = rows[row]!;
    const skipped = row === start.row ? start.box : 0;
    const [numeral, pieces] = [numeralIn(right), new Array<string>()];
    let [seen, goesOn] = [0, false];
    for (const { latex, width } of numeral ? [] : right.boxes()) {
      if (seen++ < skipped) continue;
      if ((goesOn = room <= 0)) break;
      pieces.push(latex);
      room -= width;
    }
    parts.push({ row, left, right: numeral ?? pieces, isContinued: skipped > 0, goesOn });
    if (goesOn) return { kind: "equations", parts, next: { row, box: skipped + pieces.length } };
    room -= ROW_WIDTH + (numeral ? numeral.numeral.length / 4 : 0);
  }
  return { kind: "equations", parts, next: undefined };
}

function tableFrom({ columns, rows }: Table, start: Cursor): Page {
  const lengthOf = (cells: readonly Cell[]): number =>
    cells.reduce((sum, cell) => sum + textOf(cell).length, 0);
  let [row, room] = [start.row, TABLE_LENGTH];
  while (row < Math.min(rows.length, start.row + TABLE_ROWS) && room > 0) room -= lengthOf(rows[row++]!);
  const next = row < rows.length ? { row, box: 0 } : undefined;
  return { kind: "table", columns, rows: rows.slice(start.row, row), next };
}

export function pageOf(block: Extract<Block, { rows: unknown }>, start: Cursor): Page {
  return block.kind === "table" ? tableFrom(block, start) : equationsFrom(block.rows, start);
}

export function shownBlock(block: Block): ShownBlock {
  if (!("rows" in block)) return block;
  const first = pageOf(block, { row: 0, box: 0 });
  const { length } = block.rows;
  const stride = Math.max(first.kind === "table" ? first.rows.length : 1, Math.ceil(length / MOST_STOPS));
  const stops = Array.from({ length: first.next ? Math.ceil(length / stride) : 0 }, (_, i) => {
    const row = i * stride;
    const label = block.kind === "table" ? `row ${row + 1} of ${length}` : block.rows[row]!.left.text;
    return { row, label };
  });
  return { kind: "pages", first, stops };
}
