/** Tables and sheets from rows of results. A column that has nothing in any row is left out. */
import type { Block, Cell, Inline, Sheet } from "./view.ts";

export type Column<Row, Title = Inline, Value = Cell> = readonly [
  title: Title,
  value: (row: Row) => Value | undefined,
];

function laidOut<Row, Title, Value>(
  rows: readonly Row[],
  columns: readonly Column<Row, Title, Value>[],
): { columns: Title[]; rows: (Value | "")[][] } {
  const filled = columns.filter(
    ([, value]) => rows.length === 0 || rows.some((row) => value(row) !== undefined),
  );
  return {
    columns: filled.map(([title]) => title),
    rows: rows.map((row) => filled.map(([, value]) => value(row) ?? "")),
  };
}

/** Nothing, if there are no rows. */
export function tableOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Block[] {
  return rows.length > 0 ? [{ kind: "table", ...laidOut(rows, columns) }] : [];
}

export function sheetOf<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row, string, string | number>[],
): Sheet {
  return laidOut(rows, columns);
}
