import Big from "big.js";
import { symbol } from "../../algebra/expression.ts";
import type { LatexPrinter } from "../../algebra/print/latex.ts";
import { grouped } from "../../core/limits.ts";
import { displayOfNumeral } from "../../report/numerals.ts";
import {
  type Block,
  type Cell,
  displayOf,
  equations,
  heading,
  type Notation,
  notation,
  notationOf,
  paragraph,
  type View,
} from "../../report/view.ts";
import type { OdeBody, OdeState } from "./command.ts";
import type { Statement } from "./statement.ts";

/** The most rows that a table shows. JSON and CSV have all. */
const MOST_ROWS = 1001;

/** The values in a row of a table share about this many characters, of which each needs some besides its digits. */
const ROW = { width: 72, overhead: 9, leastDigits: 4 };

function shortened(numeral: string, digits: number): string {
  const typed = numeral.replace(/^[-0.]*|\.|e.*/g, "").length;
  return typed <= digits ? numeral : new Big(numeral).toPrecision(digits).replace("e+", "e");
}

function partsOf({ unknowns }: Statement, state: OdeState): string[] {
  return unknowns.flatMap((name) => {
    const value = state[name]!;
    return typeof value === "string" ? [value] : [value.re, value.im];
  });
}

function labelsOf({ unknowns, isComplex }: Statement, printer: LatexPrinter): Notation[] {
  return unknowns.flatMap((name) => {
    const { text, latex } = notationOf(symbol(name), printer);
    const part = (of: string): Notation => notation(`${of} ${text}`, `\\operatorname{${of}} ${latex}`);
    return isComplex ? [part("Re"), part("Im")] : [notation(text, latex)];
  });
}

function table(title: string, columns: readonly (Notation | string)[], rows: readonly Cell[][]): Block[] {
  if (rows.length === 0) return [heading(title), paragraph("There are none.")];
  const rest = paragraph(`These are the first of ${grouped(rows.length)} rows. `);
  return [
    heading(title),
    { kind: "table", columns, rows: rows.slice(0, MOST_ROWS) },
    ...(rows.length > MOST_ROWS ? [rest] : []),
  ];
}

export function odeView(statement: Statement, body: OdeBody, printer: LatexPrinter): View {
  const { solved, unknowns, initial, problem } = statement;
  const { final, end, stoppedBy, trajectory, events, steps, order, workingDigits } = body;
  const named = (name: string): Notation => notationOf(symbol(name), printer);
  const [time, labels] = [named(statement.time), labelsOf(statement, printer)];
  const rows = trajectory.map((row) => [row[statement.time] as string, ...partsOf(statement, row)]);
  const digits = Math.max(ROW.leastDigits, Math.floor(ROW.width / (labels.length + 1)) - ROW.overhead);
  const numerals = (texts: readonly string[]): Cell[] =>
    texts.map((text) => ({ numeral: shortened(text, digits) }));
  const eventRows = events?.map((event) => [
    event.condition,
    ...numerals([event.time, ...partsOf(statement, event.state)]),
  ]);
  return {
    title: "Differential equations",
    blocks: [
      equations(
        ...[...solved].map(([name, slope]) => ({ left: named(name), right: displayOf(slope, printer) })),
      ),
      paragraph("The run starts at ", time, " = ", notationOf(problem.from, printer), " from"),
      equations(
        ...unknowns.map((name, i) => ({ left: named(name), right: displayOf(initial[i]!, printer) })),
      ),
      heading("Final values"),
      ...(stoppedBy ? [paragraph(`The condition ${stoppedBy} ends the run.`)] : []),
      equations(
        { left: time, right: displayOfNumeral(end) },
        ...partsOf(statement, final).map((value, i) => ({
          left: labels[i]!,
          right: displayOfNumeral(value),
        })),
      ),
      paragraph(
        `The digits are estimated: two runs agree on them. The finer took ${grouped(steps)} Taylor step${steps === 1 ? "" : "s"} of order ${order}, with ${workingDigits} digits. The tables show at most ${digits} digits, and JSON has all.`,
      ),
      ...(eventRows ? table("Events", ["condition", time, ...labels], eventRows) : []),
      ...table("Trajectory", [time, ...labels], rows.map(numerals)),
    ],
    sheet: { columns: [time, ...labels].map(({ text }) => text), rows },
  };
}
