import { difference, negate, power, product } from "../../algebra/construct.ts";
import { type Expr, isOne, number, symbol } from "../../algebra/expression.ts";
import { nameLatex } from "../../algebra/names.ts";
import { joinBoxes, type LatexPrinter } from "../../algebra/print/latex.ts";
import { isNegated } from "../../algebra/print/shape.ts";
import { seriesCenter, type Truncation } from "../../methods/eigen/bisection.ts";
import type { Problem, Wall } from "../../methods/eigen/problem.ts";
import { recurrenceAbout } from "../../methods/eigen/recurrence.ts";
import { displayOfNumeral } from "../../report/numerals.ts";
import {
  type Block,
  displayOf,
  displayOfPieces,
  equations,
  heading,
  type Inline,
} from "../../report/view.ts";
import { notation, notationOf, paragraph, type View } from "../../report/view.ts";
import type { EigenLevel } from "./command.ts";

export interface Subject {
  readonly problem: Problem;
  readonly coordinate: string;
  readonly potential: Expr;
  readonly truncation: Truncation | undefined;
  readonly showRecurrence: boolean;
}

const tex = String.raw;
/** Longer numbers do not fit a table on a page, and are set as equations. */
const LONGEST_IN_TABLE = 60;

function condition({ at, slope }: Wall, coordinate: string, printer: LatexPrinter): Inline[] {
  const [side, place] = [
    notationOf(product([number(slope ?? 0), symbol("psi")]), printer),
    notationOf(number(at), printer),
  ];
  const rule = slope
    ? notation(`psi' = ${side.text}`, tex`\psi' = ${side.latex}`)
    : notation("psi = 0", tex`\psi = 0`);
  return [
    rule,
    " at ",
    notation(`${coordinate} = ${place.text}`, `${nameLatex(coordinate)} = ${place.latex}`),
  ];
}

function introduction({ problem, coordinate, potential }: Subject, printer: LatexPrinter): Block[] {
  const x = nameLatex(coordinate);
  const [first, second] = [problem.left, problem.right].flatMap((wall) =>
    wall ? [condition(wall, coordinate, printer)] : [],
  );
  const side = problem.left ? "to the right of a wall, with " : "to the left of a wall, with ";
  const domain = !first
    ? ["on the whole line"]
    : second
      ? ["between walls, with ", ...first, " and ", ...second]
      : [side, ...first];
  return [
    paragraph(
      "Levels of ",
      notation(`H = -K d^2/d${coordinate}^2 + V`, tex`H = -K\,d^2/d${x}^2 + V`),
      " ",
      ...domain,
      ".",
    ),
    equations(
      { left: notation(`V(${coordinate})`, `V(${x})`), right: displayOf(potential, printer) },
      { left: notation("K"), right: displayOf(number(problem.kinetic), printer) },
    ),
  ];
}

function recurrence({ problem, coordinate }: Subject, printer: LatexPrinter): Block[] {
  const center = seriesCenter(problem);
  const { lead, terms } = recurrenceAbout(problem, center);
  const monomial = notationOf(power(difference(symbol(coordinate), number(center)), symbol("i")), printer);
  const pieces = terms.map(({ lag, coefficient }, i) => {
    const isMinus = isNegated(coefficient);
    const size = isMinus ? negate(coefficient) : coefficient;
    const { text, latex } = notationOf(size, printer);
    const shown = isOne(size)
      ? notation("")
      : size.kind === "sum"
        ? notation(`(${text})*`, tex`\left(${latex}\right)`)
        : notation(`${text}*`, latex);
    const sign = isMinus ? "-" : i > 0 ? "+" : "";
    return {
      text: `${i > 0 ? ` ${sign} ` : sign}${shown.text}a[i-${lag}]`,
      latex: `${sign} ${shown.latex} a_{i-${lag}}`,
      width: joinBoxes(printer.boxes(size)).width + 10,
    };
  });
  const factor = notationOf(lead, printer);
  return [
    heading("Recurrence"),
    paragraph(
      "With ",
      notation(`psi = sum of a[i] ${monomial.text}`, tex`\psi = \sum_i a_i\,${monomial.latex}`),
      ", and no terms before ",
      notation("a[0]", "a_0"),
      ":",
    ),
    equations({
      left: notation(`${factor.text}*a[i]`, tex`${factor.latex}\,a_i`),
      right: displayOfPieces(pieces),
    }),
  ];
}

function energies(levels: readonly EigenLevel[], withBounds: boolean): Block {
  const status = ({ proved }: EigenLevel): string => (proved ? "proved" : "estimated");
  if (!withBounds && levels.every(({ energy }) => energy.length <= LONGEST_IN_TABLE)) {
    const rows = levels.map((level) => [{ numeral: `${level.n}` }, { numeral: level.energy }, status(level)]);
    return { kind: "table", columns: [notation("n"), notation("E"), "digits"], rows };
  }
  const rows = levels.flatMap(({ n, energy, lower, upper }) => [
    { left: notation(`E[${n}]`, `E_{${n}}`), right: displayOfNumeral(energy) },
    ...(withBounds
      ? [
          { left: notation("with psi' = 0", tex`E_{${n}}^{\,\psi' = 0}`), right: displayOfNumeral(lower) },
          { left: notation("with psi = 0", tex`E_{${n}}^{\,\psi = 0}`), right: displayOfNumeral(upper) },
        ]
      : []),
  ]);
  return { kind: "equations", rows };
}

function verdict({ truncation }: Subject): Block {
  if (!truncation)
    return paragraph("Proved: each level has the index shown, and lies within one unit of the last digit.");
  const { box, terms } = truncation;
  return paragraph(
    `Estimated, by bisection on the exact sum of ${terms} terms with walls ${box.toString()} from the centre.`,
  );
}

export function levelsView(subject: Subject, levels: readonly EigenLevel[], printer: LatexPrinter): View {
  return {
    title: "Energy levels",
    blocks: [
      ...introduction(subject, printer),
      ...(subject.showRecurrence ? [...recurrence(subject, printer), heading("Levels")] : []),
      energies(levels, subject.truncation !== undefined),
      verdict(subject),
    ],
    sheet: {
      columns: ["n", "energy", "lower", "upper", "proved"],
      rows: levels.map(({ n, energy, lower, upper, proved }) => [n, energy, lower, upper, proved]),
    },
  };
}
