/** A view as text for a terminal. */
import type { Block, Cell, Equation, Table, View } from "./view.ts";

const LINE_WIDTH = 100;
const INDENT = "  ";
/** Handing on each line of a long formula by itself would take as long as making it. */
const BATCH_PIECES = 256;

export function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : "numeral" in cell ? cell.numeral : cell.text;
}

/** Lines made of whole pieces, many at a time. The first starts with `margin`, and the others with `hanging`. */
function* wrapped(pieces: Iterable<string>, margin: string, hanging: string): Generator<string> {
  const lineBreak = `\n${hanging}`;
  let batch = [margin];
  let column = margin.length;
  let isBare = true;
  for (let piece of pieces) {
    if (!isBare && column + piece.length > LINE_WIDTH) {
      if (batch.length >= BATCH_PIECES) {
        yield batch.join("");
        batch = [];
      }
      batch.push(lineBreak);
      column = hanging.length;
      piece = piece.trimStart();
    }
    batch.push(piece);
    column += piece.length;
    isBare = false;
  }
  yield `${batch.join("")}\n`;
}

function* equationLines(rows: readonly Equation[]): Generator<string> {
  const width = rows.reduce((widest, { left }) => Math.max(widest, left.text.length), 0);
  for (const { left, right } of rows) {
    yield* wrapped(
      right.text.pieces(),
      `${INDENT}${left.text.padStart(width)} = `,
      " ".repeat(INDENT.length + width + 3),
    );
  }
}

/** The cells of a column at one width, with numbers lined up on their decimal points. */
function padded(cells: readonly Cell[]): string[] {
  const lead = (cell: Cell): number =>
    typeof cell === "object" && "numeral" in cell ? cell.numeral.search(/[.e]|$/) : -1;
  const point = cells.reduce((most, cell) => Math.max(most, lead(cell)), 0);
  const texts = cells.map((cell) => " ".repeat(lead(cell) < 0 ? 0 : point - lead(cell)) + textOf(cell));
  const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
  return texts.map((text) => text.padEnd(width));
}

function* tableLines({ columns, rows }: Table): Generator<string> {
  const laid = columns.map((title, c) => padded([title, ...rows.map((row) => row[c]!)]));
  const line = (cell: (column: string[]) => string): string =>
    `${INDENT}${laid.map(cell).join("   ").trimEnd()}\n`;
  yield line((column) => column[0]!);
  yield line((column) => "-".repeat(column[0]!.length));
  for (let r = 1; r <= rows.length; r++) yield line((column) => column[r]!);
}

function blockLines(block: Block): Iterable<string> {
  switch (block.kind) {
    case "heading":
      return [`${block.text}\n${"-".repeat(block.text.length)}\n`];
    case "paragraph": {
      // Mathematics stays on one line: its spaces are hidden while the words are parted.
      const whole = block.parts
        .map((part) => (typeof part === "string" ? part : part.text.replaceAll(" ", "\0")))
        .join("");
      return wrapped(
        whole.split(/(?= )/).map((word) => word.replaceAll("\0", " ")),
        "",
        "",
      );
    }
    case "equations":
      return equationLines(block.rows);
    case "table":
      return tableLines(block);
  }
}

export function* writeText({ title, blocks }: View): Generator<string> {
  yield `${title}\n${"=".repeat(title.length)}\n`;
  for (const block of blocks) {
    yield "\n";
    yield* blockLines(block);
  }
}
