/** Breaks equations into lines of LaTeX, for pdflatex and KaTeX alike. */
import type { Box } from "../algebra/print/latex.ts";
import type { Equation } from "./view.ts";

/** In widths of a digit. With a left-hand side, that fills a 16 cm line at 10 pt. */
const LINE_WIDTH = 76;

function* filled(boxes: Iterable<Box>): Generator<string> {
  let [line, width] = ["", 0];
  for (const box of boxes) {
    if (line && width + box.width > LINE_WIDTH) {
      yield line;
      [line, width] = ["", 0];
    }
    line += line ? ` ${box.latex}` : box.latex;
    width += box.width;
  }
  yield line;
}

/** Rows for an alignment on the equals sign, in batches of at most `size` rows. */
export function* alignedRows(rows: readonly Equation[], size: number): Generator<string[]> {
  let batch: string[] = [];
  for (const { left, right } of rows) {
    let isFirst = true;
    for (const line of filled(right.boxes())) {
      // A batch may start in the middle of an equation, and must then keep that equation's margin.
      const margin = isFirst
        ? `${left.latex} &=`
        : `${batch.length === 0 ? `\\phantom{${left.latex}} ` : ""}&\\quad`;
      isFirst = false;
      if (batch.push(`${margin} ${line}`) < size) continue;
      yield batch;
      batch = [];
    }
  }
  if (batch.length > 0) yield batch;
}
