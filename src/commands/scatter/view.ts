/** The tables of a result. */
import { WIDEST_ANGLE } from "../../methods/scatter/limits.ts";
import { distanceOf } from "../../methods/scatter/line/smatrix.ts";
import { measured, rounded } from "../../report/measured.ts";
import {
  type Block,
  type Cell,
  heading,
  type Inline,
  notation,
  paragraph,
  type Sheet,
} from "../../report/view.ts";
import type { ScatterBody, ScatterLevel, ScatterPartner, ScatterPhase, ScatterResonance } from "./command.ts";
import type { Request } from "./request.ts";

/** A column that has nothing in any row is left out. */
type Column<Row> = readonly [title: Inline, cell: (row: Row) => Cell | undefined];

const E = notation("E");
const PHI = notation("phi", "\\phi");
/** A fit has no error of its own, and is shown beside its pole to this many digits. */
const FIT_DIGITS = 3;

function tableOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Block[] {
  const filled = columns.filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
  if (rows.length === 0) return [];
  return [
    {
      kind: "table",
      columns: filled.map(([title]) => title),
      rows: rows.map((row) => filled.map(([, cell]) => cell(row) ?? "")),
    },
  ];
}

function valueCell(value: number | undefined, error: number | undefined): Cell | undefined {
  return value === undefined || error === undefined ? undefined : measured(value, error)[0];
}

function smallCell(value: number | undefined, digits: number = 2): Cell | undefined {
  return value === undefined
    ? undefined
    : { numeral: value === 0 ? "0" : value.toExponential(digits - 1).replace("e+", "e") };
}

function plainCell(value: number | undefined): Cell | undefined {
  return value === undefined ? undefined : rounded(value, 12);
}

function partnerColumns<Row extends { partner?: ScatterPartner }>(): Column<Row>[] {
  return [
    ["stable, with R = 2 and j", ({ partner }) => plainCell(partner?.spin)],
    ["difference", ({ partner }) => smallCell(partner?.difference)],
  ];
}

function truncationBlocks(phases: readonly ScatterPhase[]): Block[] {
  const table = tableOf(
    phases.filter(({ truncation }) => truncation),
    [
      [E, ({ energy }) => plainCell(energy)],
      ["sines", ({ truncation }) => plainCell(truncation!.size)],
      ["cutoff", ({ truncation }) => rounded(truncation!.cutoff, 3)],
      [PHI, ({ truncation }) => valueCell(truncation!.phi, truncation!.error)],
      ["error", ({ truncation }) => smallCell(truncation!.error)],
      ["distance of S from the above", ({ S, truncation }) => smallCell(distanceOf(truncation!.S, S!))],
    ],
  );
  const where = phases.every(({ truncation }) => truncation) ? "" : ", where that is quick";
  return table.length > 0
    ? [paragraph(`The same from the levels of the truncated Hamiltonian${where}:`), ...table]
    : [];
}

function fullLineBlocks(phases: readonly ScatterPhase[]): Block[] {
  const entries = phases.flatMap(({ energy, S, error }) =>
    [S![0]![0]!, S![0]![1]!, S![1]![1]!].map((z, i) => ({
      energy,
      z,
      error,
      name: ["S11", "S12 = S21", "S22"][i]!,
    })),
  );
  return [
    heading("S-matrix"),
    paragraph(
      "By direct integration, with estimated errors. Channel 1 is the left, and ",
      notation("Phi = arg(det S)/2", "\\Phi = \\tfrac12\\arg\\det S"),
      ".",
    ),
    ...tableOf(phases, [
      [E, ({ energy }) => plainCell(energy)],
      ["transmission", ({ transmission, transmissionError }) => valueCell(transmission, transmissionError)],
      ["reflection", ({ reflection, error }) => valueCell(reflection, 2 * error)],
      [notation("Phi", "\\Phi"), ({ phi, error }) => valueCell(phi, error)],
      ["error", ({ error }) => smallCell(error)],
      [notation("|S S* - 1|", "|SS^\\dagger - 1|"), ({ unitarity }) => smallCell(unitarity)],
    ]),
    ...tableOf(entries, [
      [E, ({ energy }) => plainCell(energy)],
      ["entry", ({ name }) => name],
      ["real part", ({ z, error }) => valueCell(z.re, error)],
      ["imaginary part", ({ z, error }) => valueCell(z.im, error)],
    ]),
  ];
}

function phaseBlocks({ phases, channels }: ScatterBody): Block[] {
  if (phases.length === 0) return [];
  if (phases[0]!.transmission !== undefined) return [...fullLineBlocks(phases), ...truncationBlocks(phases)];
  const source = channels
    ? `From the levels of round boxes, extrapolated to infinite size, with ${channels === 1 ? "one open channel" : `${channels} open channels`}.`
    : "By direct integration.";
  return [
    heading("Phase"),
    paragraph(`${source} The errors are estimated.`),
    ...tableOf(phases, [
      [E, ({ energy }) => plainCell(energy)],
      [PHI, ({ phi, error }) => valueCell(phi, error)],
      ["error", ({ error }) => smallCell(error)],
      [notation("delta", "\\delta"), ({ delta, error }) => valueCell(delta, error / 2)],
    ]),
    ...truncationBlocks(phases),
  ];
}

function levelBlocks(levels: readonly ScatterLevel[], box: number | undefined): Block[] {
  const sizes = [...new Set(levels.flatMap(({ truncated = [] }) => truncated.map(({ size }) => size)))].sort(
    (a, b) => a - b,
  );
  const excess = (size: number): Column<ScatterLevel> => [
    notation(`N = ${size}`),
    ({ truncated, energy, error }) => {
      const level = truncated!.find((one) => one.size === size);
      return level && smallCell(Math.abs(level.energy - energy) > error ? level.energy - energy : 0, 3);
    },
  ];
  const source =
    sizes.length > 0
      ? "By direct integration, and how far above that a basis of N sines puts each."
      : "In the basis of the empty box.";
  return [
    heading(box === undefined ? "Bound levels" : `Levels for L = ${box}`),
    paragraph(levels.length > 0 ? `${source} The errors are estimated.` : "There is none below this energy."),
    ...tableOf(levels, [
      [notation("n"), ({ n }) => plainCell(n)],
      [E, ({ energy, error }) => valueCell(energy, error)],
      ["error", ({ error }) => smallCell(error)],
      ["sector", ({ sector }) => plainCell(sector)],
      // A level moves phi by its own relative error times p L, which is about pi (n + 1).
      [PHI, ({ phi, n, energy, error }) => valueCell(phi, (Math.PI * (n + 1) * error) / Math.abs(energy))],
      ...sizes.map(excess),
      ...partnerColumns<ScatterLevel>(),
    ]),
  ];
}

function resonanceBlocks({ resonances, stable = [], counts }: ScatterBody, below: number): Block[] {
  const fitted =
    (key: "energy" | "halfWidth") =>
    ({ fit }: ScatterResonance): Cell | undefined =>
      fit &&
      (key === "energy" ? valueCell(fit.energy, fit.halfWidth / 10) : rounded(fit.halfWidth, FIT_DIGITS));
  const pole = notation("E - i eps", "E - i\\epsilon");
  return [
    heading("Resonances"),
    resonances.length > 0
      ? paragraph(
          "The poles ",
          pole,
          " by complex rotation, with estimated errors, and the Breit-Wigner fits to their peaks.",
        )
      : paragraph(
          `No resonance was found below E = ${below}. Poles with arg E below -${WIDEST_ANGLE} are not sought.`,
        ),
    ...tableOf(resonances, [
      [E, ({ energy, error }) => valueCell(energy, error)],
      ["error", ({ error }) => smallCell(error)],
      [notation("eps", "\\epsilon"), ({ halfWidth, halfWidthError }) => valueCell(halfWidth, halfWidthError)],
      ["error", ({ halfWidthError }) => smallCell(halfWidthError)],
      ["sector", ({ sector }) => plainCell(sector)],
      ["fitted E", fitted("energy")],
      ["fitted eps", fitted("halfWidth")],
      ["count", (row) => plainCell(counts?.[resonances.indexOf(row)]!.found)],
      ["Born-Oppenheimer", (row) => plainCell(counts?.[resonances.indexOf(row)]!.estimate)],
    ]),
    ...(stable.length > 0
      ? [paragraph("These states are stable, or have a half width below their error:")]
      : []),
    ...tableOf(stable, [
      [E, ({ energy, error }) => valueCell(energy, error)],
      ["error", ({ error }) => smallCell(error)],
      ["sector", ({ sector }) => plainCell(sector)],
      ...partnerColumns<(typeof stable)[number]>(),
    ]),
  ];
}

function growthBlocks({ growth }: ScatterBody): Block[] {
  if (!growth) return [];
  const [exponent, error] = measured(growth.exponent, growth.error).map(({ numeral }) => numeral);
  const [from, to] = [growth.from, growth.to].map((energy) => rounded(energy, 4).numeral);
  return [
    paragraph(
      `From E = ${from} to ${to} the phase grows as the power ${exponent} of E, with an estimated error of ${error}.`,
    ),
  ];
}

export function resultBlocks(body: ScatterBody, { boxes, levels, resonancesBelow }: Request): Block[] {
  const inBoxes = boxes.flatMap((box) =>
    levelBlocks(
      body.levels.filter((level) => level.box === box),
      box,
    ),
  );
  return [
    ...phaseBlocks(body),
    ...(levels && boxes.length === 0 ? levelBlocks(body.levels, undefined) : inBoxes),
    ...(resonancesBelow === undefined ? [] : resonanceBlocks(body, resonancesBelow)),
    ...growthBlocks(body),
  ];
}

/** The phases if there are any, or else the resonances, or else the levels. */
export function sheetOf({ phases, resonances, levels }: ScatterBody, { resonancesBelow }: Request): Sheet {
  const sheet = <Row>(rows: readonly Row[], keys: readonly (keyof Row & string)[]): Sheet => {
    const columns = keys.filter((key) => rows.length === 0 || rows.some((row) => row[key] !== undefined));
    return { columns, rows: rows.map((row) => columns.map((key) => (row[key] as number | undefined) ?? "")) };
  };
  if (phases.length > 0)
    return sheet(phases, ["energy", "phi", "error", "delta", "transmission", "reflection", "theta", "alpha"]);
  if (resonancesBelow !== undefined)
    return sheet(resonances, ["energy", "halfWidth", "error", "halfWidthError", "sector"]);
  return sheet(levels, ["box", "n", "energy", "error", "phi", "sector"]);
}
