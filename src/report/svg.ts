/** Draws plots with Vega-Lite, which is slow to load: import this only when there is one to draw. */
import { parse, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import type { Axis, Curve, Plot } from "./plot.ts";

const UNNAMED = "#555555";
/** The palette of Okabe and Ito, which readers with any colour vision can tell apart, and two more. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#999933"];

const CONFIG = {
  font: "Georgia, 'Times New Roman', serif",
  background: "white",
  padding: 14,
  title: { fontSize: 15, fontWeight: "normal", offset: 12 },
  axis: {
    labelFontSize: 12,
    titleFontSize: 14,
    titleFontWeight: "normal",
    gridColor: "#eeeeee",
    tickCount: 8,
  },
  legend: { labelFontSize: 12, labelLimit: 260, symbolOpacity: 1 },
};

function channel(field: "x" | "y", { label, isLogarithmic, range }: Axis): object {
  const scale = {
    type: isLogarithmic ? "log" : "linear",
    ...(!isLogarithmic && { zero: false }),
    ...(range && { domain: range, nice: false }),
  };
  return { field, type: "quantitative", title: label, scale, axis: { format: ".7~g" } };
}

function layersOf({ name, style, points }: Curve, plot: Plot, color: object): object[] {
  const fits = (value: number, axis: Axis): boolean =>
    Number.isFinite(value) && (!axis.isLogarithmic || value > 0);
  const values = points.map(({ x, y, error = 0 }, order) => {
    const isShown = fits(x, plot.x) && fits(y, plot.y);
    const low = fits(y - error, plot.y) ? y - error : y;
    return { name, order, x: fits(x, plot.x) ? x : null, y: isShown ? y : null, low, high: y + error };
  });
  const [x, y] = [channel("x", plot.x), channel("y", plot.y)];
  const shared = { x, y, color: name === undefined ? { value: UNNAMED } : color };
  const layer = (mark: object, encoding: object): object => ({
    data: { values },
    mark: { clip: true, aria: false, ...mark },
    encoding: { ...shared, ...encoding },
  });
  const line = {
    type: "line",
    strokeWidth: 1.6,
    ...(style === "dashed" && { strokeDash: [5, 4], strokeWidth: 1 }),
  };
  return [
    ...(style === "points" ? [] : [layer(line, { order: { field: "order", type: "quantitative" } })]),
    ...(style.endsWith("points") ? [layer({ type: "circle", size: 36, opacity: 1 }, {})] : []),
    ...(points.some(({ error }) => error)
      ? [layer({ type: "rule" }, { y: { ...y, field: "low" }, y2: { field: "high" } })]
      : []),
  ];
}

function specOf(plot: Plot): object {
  const names = [...new Set(plot.curves.flatMap(({ name }) => name ?? []))];
  const color = { field: "name", type: "nominal", title: null, scale: { domain: names, range: PALETTE } };
  return {
    title: plot.title,
    width: 620,
    height: 380,
    layer: plot.curves.flatMap((curve) => layersOf(curve, plot, color)),
  };
}

/** The plots one above the other, as one SVG element. */
export function drawPlots(plots: readonly Plot[]): Promise<string> {
  const spec = {
    vconcat: plots.map(specOf),
    spacing: 40,
    resolve: { scale: { color: "independent" } },
    config: CONFIG,
  };
  return new View(parse(compile(spec as TopLevelSpec).spec), { renderer: "none" }).toSVG();
}
