/** Tables of named values with their errors, as text. */
import type { Block, Cell, Inline } from "./view.ts";

export function estimatedRow(
  label: Inline,
  { value, error }: { value: string; error: string },
  kind: string = "estimated",
): Cell[] {
  return [label, { numeral: value }, { numeral: error }, kind];
}

export function valuesTable(first: string, rows: readonly Cell[][]): Block {
  return { kind: "table", columns: [first, "value", "error", "kind"], rows };
}
