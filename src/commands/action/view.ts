import type { Bindings } from "../../algebra/construct.ts";
import type { Expr } from "../../algebra/expression.ts";
import { nameLatex } from "../../algebra/names.ts";
import type { LatexPrinter } from "../../algebra/print/latex.ts";
import { grouped } from "../../core/limits.ts";
import {
  type Block,
  type Display,
  displayOf,
  displayOfPieces,
  equations,
  heading,
} from "../../report/view.ts";
import { notation, paragraph, type View } from "../../report/view.ts";
import type { Evaluation } from "../evaluate.ts";

export interface Subject {
  readonly order: number;
  readonly coordinate: string;
  /** Undefined for the general potential. */
  readonly potential: Expr | undefined;
  readonly showRecursion: boolean;
}

const tex = String.raw;

function recursion(): Block[] {
  const right = displayOfPieces([
    {
      text: "(2k+2)(2k+1) c[m,k+1] + c''[m-1,k]",
      latex: tex`(2k+2)(2k+1)\,c_{m,k+1} + c''_{m-1,k}`,
      width: 32,
    },
    {
      text: " - sum over l, r of c'[l,r] c'[m-l-2,k-r]",
      latex: tex`- \sum_{l,r} c'_{l,r}\,c'_{m-l-2,k-r}`,
      width: 22,
    },
    {
      text: " - sum over l, r of 4r(k-r+1) c[l,r] c[m-l-1,k-r+1]",
      latex: tex`- \sum_{l,r} 4r(k-r+1)\,c_{l,r}\,c_{m-l-1,k-r+1}`,
      width: 38,
    },
  ]);
  const diagonal = displayOfPieces([
    { text: "V^(2m)/(2m+1)!", latex: tex`\frac{V^{(2m)}}{(2m+1)!}`, width: 12 },
  ]);
  return [
    heading("Recursion"),
    paragraph(
      "Each row starts from its diagonal, and runs down to ",
      notation("k = 0"),
      ". The sums cover all coefficients that exist.",
    ),
    equations(
      { left: notation("c[m,m]", "c_{m,m}"), right: diagonal },
      { left: notation("8(m+k+1) c[m,k]", tex`8(m+k+1)\,c_{m,k}`), right },
    ),
  ];
}

function introduction(
  { order, coordinate, potential, showRecursion }: Subject,
  printer: LatexPrinter,
): Block[] {
  const [x, bar] = [
    notation(coordinate, nameLatex(coordinate)),
    notation(`${coordinate}bar`, nameLatex(`${coordinate}bar`)),
  ];
  const eps = notation("eps", tex`\varepsilon`);
  const amplitude = {
    text: `(2 pi eps)^(-1/2) exp(-2 ${bar.text}^2/eps - eps W)`,
    latex: tex`(2\pi\varepsilon)^{-1/2} \exp\left(-\frac{2 ${bar.latex}^2}{\varepsilon} - \varepsilon W\right)`,
    width: 34,
  };
  const expansion = {
    text: `sum over 0 <= k <= m < ${order} of c[m,k] eps^(m-k) ${bar.text}^(2k)`,
    latex: tex`\sum_{m=0}^{${order - 1}} \sum_{k=0}^{m} c_{m,k}(${x.latex})\,\varepsilon^{m-k}\,${bar.latex}^{2k}`,
    width: 28,
  };
  const general = [
    " Here ",
    notation("Vj", "V_j"),
    " is the ",
    notation("j"),
    "-th derivative of the potential at ",
    x,
    ".",
  ];
  return [
    paragraph(
      ...[
        "The amplitude to go from ",
        notation(`${x.text} - ${bar.text}`, `${x.latex} - ${bar.latex}`),
        " to ",
      ],
      ...[
        notation(`${x.text} + ${bar.text}`, `${x.latex} + ${bar.latex}`),
        " in the imaginary time ",
        eps,
        ", with ",
      ],
      ...[
        notation("hbar = mass = 1", tex`\hbar = M = 1`),
        ", is ",
        notation("U"),
        ".",
        ...(potential ? [] : general),
      ],
    ),
    equations(
      ...(potential
        ? [{ left: notation(`V(${x.text})`, `V(${x.latex})`), right: displayOf(potential, printer) }]
        : []),
      { left: notation("U"), right: displayOfPieces([amplitude]) },
      { left: notation("W"), right: displayOfPieces([expansion]) },
    ),
    ...(showRecursion ? recursion() : []),
  ];
}

export function coefficientsView(
  subject: Subject,
  coefficients: readonly { m: number; k: number; display: Display }[],
  terms: number,
  printer: LatexPrinter,
): View {
  const rows = coefficients.map(({ m, k, display }) => ({
    left: notation(`c[${m},${k}]`, `c_{${m},${k}}`),
    right: display,
  }));
  return {
    title: `Effective action to order ${subject.order}`,
    blocks: [
      ...introduction(subject, printer),
      heading(`Coefficients: ${grouped(terms)} term${terms === 1 ? "" : "s"}, exact`),
      { kind: "equations", rows },
    ],
    sheet: {
      columns: ["m", "k", "expression"],
      rows: coefficients.map(({ m, k, display }) => [m, k, display.text]),
    },
  };
}

export function valueView(
  subject: Subject,
  point: Bindings,
  { body, display, status }: Evaluation,
  printer: LatexPrinter,
): View {
  const place = [...point].map(([name, value]) => ({
    left: notation(name, nameLatex(name)),
    right: displayOf(value, printer),
  }));
  return {
    title: `Effective action to order ${subject.order}`,
    blocks: [
      ...introduction(subject, printer),
      heading("Value"),
      equations(...place, { left: notation("W"), right: display }),
      paragraph(status),
    ],
    sheet: {
      columns: ["value", "exact", "lower", "upper"],
      rows: [[body.value, body.exact, body.lower ?? "", body.upper ?? ""]],
    },
  };
}
