import { grouped } from "../../core/limits.ts";
import { couplingsOf } from "../../methods/patches/su2/model.ts";
import type { Measured } from "../../numerics/sampling/jackknife.ts";
import { measured, rounded } from "../../report/measured.ts";
import { type Block, type Cell, heading, notation, paragraph, type View } from "../../report/view.ts";
import type { PatchesBody, PatchesSpectrum, PatchesStep } from "./command.ts";
import { plotsOf } from "./plot.ts";
import type { Problem } from "./problem.ts";
import { rowsOf, zeroStepOf } from "./rows.ts";
import type { Plateau } from "./sampled.ts";

export interface Findings {
  readonly body: PatchesBody;
  /** For Monte Carlo of the free model, the transfer matrix at the same steps. */
  readonly twins?: readonly PatchesStep[] | undefined;
  readonly plateaus?: readonly Plateau[] | undefined;
}

const SLOPE = notation("(r psi)'/(r psi)", "(r\\psi)'/(r\\psi)");
const PI = notation("pi", "\\pi");
const TWIN_DIGITS = 6;
const LAW_DIGITS = 9;

const text = (value: number, digits: number = 10): string => rounded(value, digits).numeral;

function cellsOf(value: Measured | undefined): Cell[] {
  return value ? measured(value.value, value.error) : ["", ""];
}

function introduction({ g, term, b, isSampled, size }: Problem): Block[] {
  const system =
    g === undefined
      ? "A free particle of unit mass moves in two balls of radius "
      : `The coupling is g = ${text(g)} and the box has side 1. Each of three vectors moves in two balls of radius `;
  const errors = isSampled
    ? `Errors are statistical, of one standard deviation, and include an estimate for higher states.`
    : g === undefined
      ? "Errors are estimated."
      : `Rayleigh-Ritz uses ${grouped(size)} states of each symmetry. Errors are estimated.`;
  const time =
    isSampled && g !== undefined ? ` A step lasts ${text(couplingsOf(g).mass, 6)} times its value.` : "";
  return [
    paragraph(
      system,
      PI,
      `, glued along their surfaces. With the ${term} kinetic term, the symmetric states (+) of the continuum have `,
      SLOPE,
      ` = b = ${text(b)} there, and the antisymmetric ones (-) vanish. ${errors}${time}`,
    ),
  ];
}

/** The free model's own names stand beside the three levels that have one. */
function labelsOf({ levels }: PatchesSpectrum): string[] {
  const names: Record<string, string> = { "0+0": "E0", "0-0": "Ea, ma", "1+0": "E1, m1" };
  return levels.map(({ l, symmetry, n }) => names[`${l}${symmetry}${n}`] ?? "");
}

function levelTable(spectrum: PatchesSpectrum): Block {
  const labels = labelsOf(spectrum);
  return {
    kind: "table",
    columns: ["state", "energy", "error", "mass", "keys"],
    rows: rowsOf(spectrum).map(({ name, energy, mass }, i) => [
      name,
      ...cellsOf(energy),
      cellsOf(mass)[0]!,
      labels[i]!,
    ]),
  };
}

function massTable(spectrum: PatchesSpectrum, twin?: PatchesSpectrum): Block {
  const twins = twin && rowsOf(twin);
  const rows = rowsOf(spectrum).map(({ name, mass }, i) => [
    name,
    ...(mass ? cellsOf(mass) : ["not resolved", ""]),
    ...(twins ? [rounded(twins[i]!.mass?.value ?? 0, TWIN_DIGITS)] : []),
  ]);
  return {
    kind: "table",
    columns: ["state", "mass", "error", ...(twins ? ["transfer matrix"] : [])],
    rows: spectrum.levels.length > 0 ? rows.slice(1) : rows,
  };
}

function stepBlocks(result: PatchesStep, twin: PatchesStep | undefined): Block[] {
  const title = heading(`Step ${text(result.step)}`);
  if (!result.sampling) return [title, levelTable(result)];
  const { samples, slices, autocorrelationTime: time } = result.sampling;
  return [
    title,
    paragraph(
      `${grouped(samples)} paths of ${grouped(slices)} slices, with an autocorrelation time of at most about ${text(time, 2)} paths.`,
    ),
    massTable(result, twin),
  ];
}

function lawBlocks({ laws, continuum }: PatchesBody): Block[] {
  const names = rowsOf(continuum!).map(({ name }) => name);
  const rows = laws.map(({ power, coefficient }, i) => [
    names[i]!,
    rounded(coefficient, LAW_DIGITS),
    power === 1 ? "1" : "1/2",
  ]);
  return [
    heading("Small steps"),
    paragraph(notation("E(step) = E(0) + C step^p + ...", "E(\\epsilon) = E(0) + C\\,\\epsilon^p + \\dots")),
    { kind: "table", columns: ["state", "C", "p"], rows },
  ];
}

function zeroStepBlocks({ isSampled }: Problem, body: PatchesBody): Block[] {
  const { continuum, laws, step, E0, errors } = body;
  if (continuum)
    return [
      heading("Continuum"),
      levelTable(continuum),
      ...(laws.length > 0 && !isSampled ? lawBlocks(body) : []),
    ];
  if (step > 0) return [];
  if (isSampled) return [heading("Fit to zero step"), massTable(body)];
  const [value, error] = measured(E0!, errors.E0!);
  return [
    massTable(body),
    paragraph(`The vacuum lies at E0 = ${value.numeral}, with an error of ${error.numeral}.`),
  ];
}

export function patchesView(problem: Problem, { body, twins, plateaus }: Findings): View {
  const finite = body.steps.filter(({ step }) => step > 0);
  const limit = zeroStepOf(body);
  const isExact = problem.term === "improved" && !problem.isSampled;
  return {
    title: problem.g === undefined ? "A particle on two glued patches" : "SU(2) in a small volume",
    blocks: [
      ...introduction(problem),
      ...(isExact && finite.length > 0
        ? [paragraph("This term has the levels of the continuum at every step.")]
        : finite.flatMap((result, i) => stepBlocks(result, twins?.[i]))),
      ...zeroStepBlocks(problem, body),
    ],
    sheet: {
      columns: ["step", "state", "energy", "energyError", "mass", "massError"],
      rows: [...finite, ...(limit ? [{ ...limit, step: 0 }] : [])].flatMap((result) =>
        rowsOf(result).map(({ name, energy, mass }) => [
          result.step,
          name,
          ...[energy, mass].flatMap((x) => [x?.value ?? "", x?.error ?? ""]),
        ]),
      ),
    },
    plots: () => plotsOf(problem, body, plateaus),
  };
}
