/** The exact part: knots, series in h, and the gap that they give. */
import { type Expr, isZero } from "../../algebra/expression.ts";
import type { LatexPrinter } from "../../algebra/print/latex.ts";
import { toText } from "../../algebra/print/text.ts";
import { InputError, within } from "../../core/errors.ts";
import { enforce } from "../../core/limits.ts";
import { portion } from "../../core/progress.ts";
import { gaussKnots, givenKnots, type Knots } from "../../methods/elements/knots.ts";
import { ELEMENTS_LIMITS } from "../../methods/elements/limits.ts";
import { commutatorSeries, elementSeries, type Hamiltonian } from "../../methods/elements/series.ts";
import type { Series } from "../../methods/elements/series.ts";
import { latticeHamiltonian } from "../../methods/elements/lattice.ts";
import { Rational } from "../../numbers/rational.ts";
import { roundedTo } from "../../report/doubles.ts";
import type { Unwritten } from "../../report/json.ts";
import { displayOfOperator } from "../../report/operators.ts";
import {
  type Block,
  displayOf,
  type Equation,
  equations,
  heading,
  type LongText,
} from "../../report/view.ts";
import { notation, type Notation, notationOf, paragraph } from "../../report/view.ts";
import type { Context } from "../command.ts";
import { readRational } from "../values.ts";
import type { ElementsInput, ElementsSeries, SeriesGap } from "./command.ts";
import { type Gap, gapOf } from "./gap.ts";

/** For each power of h, the terms in normal order. */
type Terms = readonly (readonly Expr[])[];

export interface Derivation {
  readonly knots: Knots;
  readonly q: Terms;
  readonly p: Terms;
  readonly commutator: Terms;
  readonly lattice: Terms | undefined;
  readonly gap: Gap | undefined;
}

/** The names in the formulas. */
export const RESERVED = /^(q|p|i|h|gamma)$/;

export function knotsOf({ knots, degree }: ElementsInput, { rules }: Context): Knots {
  if (!knots) return gaussKnots(degree ?? 1);
  enforce("the number of --knots", knots.length, ELEMENTS_LIMITS.degree);
  if (degree !== undefined && degree !== knots.length)
    throw new InputError(`an element of degree ${degree} has as many knots, and --knots has ${knots.length}`);
  const places = knots.map((text) => within("--knots", () => readRational(text, rules)));
  const isSound = (c: Rational, k: number): boolean =>
    c.sign >= 0 && c.compare(Rational.ONE) <= 0 && (k === 0 || c.compare(places[k - 1]!) > 0);
  if (!places.every(isSound)) throw new InputError("--knots must rise, and lie between 0 and 1");
  return givenKnots(places);
}

export function derive(
  hamiltonian: Hamiltonian<Expr>,
  knots: Knots,
  wish: number | undefined,
  { rules, progress }: Context,
): Derivation {
  const degree = knots.places.length;
  const isGauss = gaussKnots(degree).polynomial.every((c, k) => c === knots.polynomial[k]);
  const series = elementSeries(
    hamiltonian,
    knots.polynomial,
    wish ?? 2 * degree,
    rules,
    portion(progress, 0, 0.6),
  );
  const terms = (operators: Series): Terms => operators.map((a) => series.algebra.terms(a));
  return {
    knots,
    q: terms(series.q),
    p: terms(series.p),
    commutator: terms(commutatorSeries(series, portion(progress, 0.6, 0.8))),
    lattice: isGauss ? terms(latticeHamiltonian(series, portion(progress, 0.8, 1))) : undefined,
    gap: isGauss ? gapOf(series, rules) : undefined,
  };
}

export function seriesKeys(
  { knots, q, p, commutator, lattice }: Derivation,
  printer: LatexPrinter,
): Unwritten<ElementsSeries> {
  const texts = (series: Terms): LongText[] => series.map((terms) => displayOfOperator(terms, printer).text);
  return {
    knots: knots.places.map((c) => toText(c)),
    qSeries: texts(q),
    pSeries: texts(p),
    commutator: texts(commutator),
    hamiltonian: lattice && texts(lattice),
  };
}

const ROOT_ERROR = 1e-13;

export function gapKeys({ qRatio, pRatio, expression, value, width }: Gap): SeriesGap {
  const texts = (ratios: readonly Expr[]): string[] => ratios.map((ratio) => toText(ratio));
  const earned = (x: number | undefined): number | undefined => x && roundedTo(x, ROOT_ERROR * x);
  return {
    qRatio: texts(qRatio),
    pRatio: texts(pRatio),
    expression: expression && toText(expression),
    value: earned(value),
    width: earned(width),
  };
}

const hPower = (k: number): Notation => notation(`h^${k}`, `h^{${k}}`);

function rowsOf(stem: string, series: Terms, printer: LatexPrinter): Equation[] {
  return series.flatMap((terms, k) =>
    terms.every(isZero)
      ? []
      : { left: notation(`${stem}[${k}]`, `${stem}^{(${k})}`), right: displayOfOperator(terms, printer) },
  );
}

function gapBlocks({ qRatio, pRatio, expression }: Gap, printer: LatexPrinter): Block[] {
  const ratio = (x: string): Notation =>
    notation(
      `<1|${x}1|0>/<1|${x}|0> = 1 + ${x === "q" ? "A1 h + A2" : "B1 h + B2"} h^2`,
      `\\langle 1|${x}_1|0\\rangle/\\langle 1|${x}|0\\rangle = 1 + ${x === "q" ? "A_1 h + A_2" : "B_1 h + B_2"} h^2`,
    );
  const rows = (stem: string, ratios: readonly Expr[]): Equation[] =>
    ratios.map((value, k) => ({
      left: notation(`${stem}${k + 1}`, `${stem}_${k + 1}`),
      right: displayOf(value, printer),
    }));
  const wave = notation("exp(i (E1 - E0) h)", "e^{i(E_1 - E_0)h}");
  return [
    paragraph(
      "Between oscillator states of width ",
      notation("gamma", "\\gamma"),
      ", ",
      ratio("q"),
      " and ",
      ratio("p"),
      ", with",
    ),
    equations(...rows("A", qRatio), ...rows("B", pRatio)),
    ...(expression
      ? [
          paragraph("Matching these to ", wave, " estimates the first gap:"),
          equations({ left: notation("E1 - E0", "E_1 - E_0"), right: displayOf(expression, printer) }),
        ]
      : []),
  ];
}

export function derivationBlocks(
  { knots, q, p, commutator, lattice, gap }: Derivation,
  printer: LatexPrinter,
): Block[] {
  const places = knots.places.flatMap((c, k) => [k > 0 ? ", " : "", notationOf(c, printer)]);
  const series = (total: string, stem: string): Notation =>
    notation(
      `${total} = sum of ${stem}[k] h^k`,
      `${total.replaceAll("1", "_1")} = \\sum_k ${stem}^{(k)} h^k`,
    );
  const top = hPower(q.length - 1);
  const isPreserved = commutator.slice(1).flat().every(isZero);
  return [
    heading("One step"),
    paragraph(
      ...[
        `An element of degree ${knots.places.length} imposes the equations of motion at the ${lattice ? "Gauss " : ""}knot${places.length > 2 ? "s" : ""} `,
        ...places,
      ],
      ...[
        " of the step ",
        notation("h"),
        ". It gives ",
        series("q1", "q"),
        " and ",
        series("p1", "p"),
        ". Through ",
        top,
        ", exactly,",
      ],
    ),
    equations(...rowsOf("q", q, printer), ...rowsOf("p", p, printer)),
    ...(isPreserved
      ? [
          paragraph(
            "Multiplying these out gives ",
            notation("[q1, p1] = i", "[q_1, p_1] = i"),
            ": every other term through ",
            top,
            " cancels.",
          ),
        ]
      : [
          paragraph("The commutator is not preserved: ", series("[q1, p1]", "C"), ", with"),
          equations(...rowsOf("C", commutator, printer)),
        ]),
    ...(lattice
      ? [
          paragraph(
            ...[
              "The step is ",
              notation("q1 = U q U^-1", "q_1 = U q U^\\dagger"),
              " with ",
              notation("U = exp(i h L)", "U = e^{ihL}"),
            ],
            ...[
              ". The lattice Hamiltonian is ",
              series("L", "L"),
              ". Through ",
              hPower(lattice.length - 1),
              ",",
            ],
          ),
          equations(...rowsOf("L", lattice, printer)),
        ]
      : []),
    ...(gap ? gapBlocks(gap, printer) : []),
  ];
}
