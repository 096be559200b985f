/** All methods on the same plots. What a method does not support is left out. */
import type { Curve, Plot } from "../../report/plot.ts";
import type { Method, MethodResult } from "./command.ts";

export const QUANTITIES = [
  ["F", "Free energy"],
  ["U", "Mean energy"],
  ["S", "Entropy"],
  ["C", "Heat capacity"],
  ["P", "Pressure"],
] as const;

const MOST_WAVES = 4;
/** Temperatures that span more than this factor get a logarithmic axis. */
const WIDE = 30;
/** The levels of the methods stand side by side, this far apart. */
const DODGE = 0.15;

function levelPlot(results: readonly MethodResult[]): Plot {
  const curves = results.map(({ method, levels }, i): Curve => ({
    name: method,
    style: "points",
    points: levels.flatMap(({ n, energy, error, fault }) =>
      fault ? [] : { x: n + DODGE * i, y: energy!, error: error! },
    ),
  }));
  return { title: "Levels", x: { label: "n", isWhole: true }, y: { label: "energy" }, curves };
}

function thermalPlots(results: readonly MethodResult[]): Plot[] {
  const betas = results[0]!.thermodynamics.map(({ beta }) => beta);
  const x = { label: "β", isLogarithmic: Math.max(...betas) > WIDE * Math.min(...betas) };
  // Beside another method, the dots of lanczos would hide those that have error bars.
  const isBackdrop = results.length > 1 && betas.length > 1;
  const styleOf = (method: Method): Curve["style"] =>
    method === "lattice" ? "points" : method === "lanczos" && isBackdrop ? "line" : "line and points";
  return QUANTITIES.map(([key, title]) => ({
    title,
    x,
    y: { label: key },
    curves: results.map(({ method, thermodynamics }) => ({
      name: method,
      style: styleOf(method),
      points: thermodynamics
        .flatMap(({ beta, fault, [key]: y }) => (fault || !y ? [] : { x: beta, y: y.value, error: y.error }))
        .sort((a, b) => a.x - b.x),
    })),
  }));
}

function wavePlot({ nodes = [], levels }: MethodResult): Plot {
  const isSingle = nodes[0]?.length === 1;
  const places = nodes.map((node) => node.reduce((a, b) => a + b) / node.length);
  const curves = levels
    .filter(({ psi, fault }) => psi && !fault)
    .slice(0, MOST_WAVES)
    .map(({ n, psi }): Curve => ({
      name: `n = ${n}`,
      style: isSingle ? "line and points" : "points",
      points: places.map((x, i) => ({ x, y: psi![i]! })).sort((a, b) => a.x - b.x),
    }));
  return {
    title: "Wavefunctions at the nodes",
    x: { label: isSingle ? "q" : "mean of q over the sites" },
    y: { label: "ψ" },
    curves,
  };
}

export function chainPlots(results: readonly MethodResult[]): Plot[] {
  return [...results.map(wavePlot), ...thermalPlots(results), levelPlot(results)]
    .map((plot) => ({ ...plot, curves: plot.curves.filter(({ points }) => points.length > 0) }))
    .filter(({ curves }) => curves.length > 0);
}
