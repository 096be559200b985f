import type { Expr } from "../../algebra/expression.ts";
import type { LatexPrinter } from "../../algebra/print/latex.ts";
import { errorNumeral, rounded } from "../../report/measured.ts";
import { displayOfNumeral } from "../../report/numerals.ts";
import { type Block, type Cell, displayOf, equations, heading, notation } from "../../report/view.ts";
import { type Notation, paragraph, type View } from "../../report/view.ts";
import type { CurveName, RollBody, RollInput, TrialState } from "./command.ts";
import { LABELS } from "./curves.ts";

const tex = String.raw;

const X = notation("X = <r^2>/d", tex`X = \langle r^2\rangle/d`);
const HAT = notation("g (r^2 - r0^2)^2/(8d)", tex`g\,(r^2 - r_0^2)^2/(8d)`);
const TRIAL = notation("exp(-c r^(2 alpha))", tex`\exp(-c\,r^{2\alpha})`);
const ALPHA = notation("alpha", tex`\alpha`);

const PARAMETERS: readonly [keyof RollBody["parameters"], Notation][] = [
  ["g", notation("g")],
  ["r0", notation("r0", "r_0")],
  ["width", notation("G")],
  ["m2", notation("m^2")],
  ["rtilde", notation("rtilde", tex`\tilde r`)],
  ["rbar", notation("rbar", tex`\bar r`)],
];

function introduction(
  V: Expr,
  input: RollInput,
  { parameters, alpha }: RollBody,
  printer: LatexPrinter,
): Block[] {
  const values = PARAMETERS.flatMap(([key, left]) => {
    const value = parameters[key];
    return value === undefined ? [] : [{ left, right: displayOfNumeral(rounded(value).numeral) }];
  });
  const isHat = parameters.g !== undefined;
  return [
    paragraph(
      ...["The Hamiltonian is ", notation("H = -Laplacian/2 + V", tex`H = -\tfrac12\nabla^2 + V`)],
      ...(isHat ? [", with the Mexican hat V = ", HAT] : []),
      ...[". Each curve is ", X, ", and starts at G from "],
      ...(input.start === "gaussian"
        ? ["a Gaussian, except for the post-Gaussian one."]
        : ["a Gaussian, except for the exact and the post-Gaussian one."]),
      ...(alpha ? [" The post-Gaussian state is ", TRIAL, ", with ", ALPHA, ` = ${alpha}.`] : []),
      parameters.m2 === undefined ? "" : " The parameters have their running values.",
    ),
    equations(...(isHat ? [] : [{ left: notation("V"), right: displayOf(V, printer) }]), ...values),
  ];
}

function accuracy(input: RollInput, { curves, conservation }: RollBody, nodes: number | undefined): Block {
  const how =
    input.method === "eigenfunctions" ? "a sum over eigenfunctions" : "found by the split-operator method";
  const exact = conservation
    ? ` The exact curve is ${how}, on ${nodes} nodes. Its norm is conserved to ${conservation.norm.toExponential(1)} and its energy to ${conservation.energy.toExponential(1)}.`
    : curves.exact
      ? " A Gaussian stays one in this potential, so Hartree's equation gives the exact curve."
      : "";
  return paragraph(
    `The digits are estimated. The last row has the largest relative error with which each curve is solved.${exact}`,
  );
}

function groundState({ variational, lowestLevel }: RollBody): Block[] {
  const row = (name: string, alpha: number | undefined, state: TrialState | undefined): Cell[][] =>
    state ? [[name, ...[alpha!, state.width, state.W, state.energy].map((value) => rounded(value))]] : [];
  const rows = [
    ...row("Gaussian", 1, variational?.gaussian),
    ...row("post-Gaussian", variational?.bestAlpha, variational?.postGaussian),
    ...(lowestLevel === undefined ? [] : [["exact", "", "", "", rounded(lowestLevel)]]),
  ];
  if (rows.length === 0) return [];
  return [
    heading("The ground state"),
    paragraph("The trial states of least energy, estimated. W is the energy without the constant term of V."),
    { kind: "table", columns: ["state", ALPHA, "X", "W", "energy"], rows },
  ];
}

export function rollView(
  V: Expr,
  input: RollInput,
  body: RollBody,
  nodes: number | undefined,
  printer: LatexPrinter,
): View {
  const names = Object.keys(body.curves) as CurveName[];
  const rows = body.times.map((t, i) => [t, ...names.map((name) => body.curves[name]![i] ?? "")]);
  const cells = rows.map((row) =>
    row.map((value, i) => (typeof value === "number" ? rounded(value, i === 0 ? 8 : 13) : value)),
  );
  return {
    title: `Quantum roll in d = ${input.dim}`,
    blocks: [
      ...introduction(V, input, body, printer),
      {
        kind: "table",
        columns: ["t", ...names.map((name) => LABELS[name])],
        rows: [...cells, ["error", ...names.map((name) => errorNumeral(body.errors[name]!))]],
      },
      accuracy(input, body, nodes),
      ...groundState(body),
    ],
    sheet: { columns: ["t", ...names], rows },
  };
}
