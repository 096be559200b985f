import type { LatexPrinter } from "../../algebra/print/latex.ts";
import { grouped } from "../../core/limits.ts";
import type { Summary } from "../../methods/amplitude/summary.ts";
import { measured, rounded } from "../../report/measured.ts";
import type { Curve, Plot } from "../../report/plot.ts";
import { type Block, type Cell, heading, notation, paragraph, type View } from "../../report/view.ts";
import { hamiltonianBlocks } from "../field.ts";
import type { Amplitude, AmplitudeBody, OrderResult } from "./command.ts";
import type { Problem } from "./problem.ts";

const AMPLITUDE = notation("<b|exp(-T H)|a>", "\\langle b|e^{-TH}|a\\rangle");
/** With one step the value is exact but for rounding. */
const UNSAMPLED_DIGITS = 11;

function pointText(values: readonly number[], digits: number = 10): string {
  const texts = values.map((value) => rounded(value, digits).numeral);
  return texts.length > 1 ? `(${texts.join(", ")})` : texts[0]!;
}

function rowOf({ steps, value, error, effectiveSamples, fault }: Amplitude): Cell[] {
  const N = { numeral: `${steps}` };
  if (value === null) return [N, "", "", "", fault ?? "out of range"];
  if (steps === 1) return [N, rounded(value, UNSAMPLED_DIGITS), { numeral: "0" }, "", fault ?? "no sampling"];
  return [N, ...measured(value, error!), { numeral: `${effectiveSamples}` }, fault ?? "statistical"];
}

function orderBlocks({ order, amplitudes, continuum }: OrderResult): Block[] {
  const rows = amplitudes.map(rowOf);
  if (continuum) {
    const kind = continuum.systematicError > continuum.statisticalError ? "estimated" : "statistical";
    rows.push([
      "continuum",
      ...measured(continuum.value, continuum.error),
      "",
      `${kind}, fit from N = ${continuum.steps[0]}`,
    ]);
  }
  return [
    heading(`Order ${order}`),
    { kind: "table", columns: ["steps N", "amplitude", "error", "effective paths", "kind"], rows },
  ];
}

function plotsOf({ orders, continuum }: AmplitudeBody, summaries: readonly Summary[]): Plot[] {
  const x = { label: "time steps N", isLogarithmic: true, base: 2 };
  const amplitudes = orders.map(({ order, amplitudes }): Curve => ({
    name: `order ${order}`,
    style: "line and points",
    points: amplitudes.flatMap(({ steps, value, error, fault }) =>
      fault ? [] : { x: steps, y: value ?? NaN, error: error ?? 0 },
    ),
  }));
  const ends = [1, orders[0]!.amplitudes.at(-1)!.steps];
  const limit: Curve[] = continuum
    ? [{ style: "dashed", points: ends.map((x) => ({ x, y: continuum.value })) }]
    : [];
  const distances = summaries.flatMap(({ order, distances, logUnit }): Curve[] => {
    const unit = Math.exp(logUnit);
    const points = distances.flatMap(({ steps, value, error }) =>
      Math.abs(value) > 2 * error ? { x: steps, y: unit * Math.abs(value), error: unit * error } : [],
    );
    const last = points.at(-1);
    if (!last) return [];
    const law = [points[0]!.x, 2 * last.x].map((x) => ({ x, y: last.y * (last.x / x) ** order }));
    return [
      { name: `order ${order}`, style: "points", points },
      { name: `order ${order}`, style: "dashed", points: law },
    ];
  });
  const title = "Distance from the continuum, where it exceeds the noise, beside 1/Nᵖ";
  return [
    {
      title: "Convergence of the amplitude",
      x,
      y: { label: "amplitude" },
      curves: [...limit, ...amplitudes],
    },
    ...(distances.length > 0
      ? [{ title, x, y: { label: "|A(N) − A|", isLogarithmic: true }, curves: distances }]
      : []),
  ];
}

export function amplitudeView(
  problem: Problem,
  body: AmplitudeBody,
  summaries: readonly Summary[],
  printer: LatexPrinter,
): View {
  const { hamiltonian, bridges, time } = problem;
  const { reference, samples, orders } = body;
  const [a, b] = [bridges.map(({ from }) => from), bridges.map(({ to }) => to)].map((point) =>
    pointText(point),
  );
  const paths = reference
    ? `paths of an oscillator with the frequency ${pointText(reference.omega, 3)} about ${pointText(reference.centre, 3)}`
    : "free paths";
  return {
    title: "Transition amplitude",
    blocks: [
      ...hamiltonianBlocks(hamiltonian, printer),
      paragraph(
        "The amplitude is ",
        AMPLITUDE,
        ` from a = ${a} to b = ${b} in the time T = ${pointText([time / hamiltonian.energyUnit])}. `,
        `It comes from ${grouped(samples)} ${paths}. Errors are one standard deviation.`,
      ),
      ...orders.flatMap(orderBlocks),
    ],
    sheet: {
      columns: ["order", "steps", "value", "error", "fault"],
      rows: orders.flatMap(({ order, amplitudes, continuum }) => [
        ...amplitudes.map(({ steps, value, error, fault }) => [
          order,
          steps,
          value ?? "",
          error ?? "",
          fault ?? "",
        ]),
        ...(continuum ? [[order, "continuum", continuum.value, continuum.error, ""]] : []),
      ]),
    },
    plots: () => plotsOf(body, summaries),
  };
}
