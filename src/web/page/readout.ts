/** The values of the point that is nearest to the pointer. */
import type { View } from "vega";
import { rounded } from "../../report/measured.ts";
import type { Plot, Point } from "../../report/plot.ts";
import { scaleOf } from "./chart.ts";

export interface Reading {
  /** In pixels from the corner of the chart. */
  readonly left: number;
  readonly top: number;
  readonly text: string;
}

/** In pixels. */
const REACH = 30;
/** A plot is for the eye: the tables have the digits that are earned. */
const DIGITS = 4;

function wordsFor({ x, y, error }: Point, plot: Plot): string {
  const short = (value: number, digits: number = DIGITS): string => rounded(value, digits).numeral;
  return `${plot.x.label} ≈ ${short(x)}\n${plot.y.label} ≈ ${short(y)}${error ? ` ± ${short(error, 2)}` : ""}`;
}

export function readingAt(left: number, top: number, plot: Plot, view: View): Reading | undefined {
  const [across, up] = [scaleOf(view, "x"), scaleOf(view, "y")];
  const [padding, origin] = [view.padding() as { left: number; top: number }, view.origin()];
  const margin = { left: padding.left + origin[0], top: padding.top + origin[1] };
  let [nearest, least]: [(() => Reading) | undefined, number] = [undefined, REACH];
  for (const { name, points } of plot.curves)
    for (const point of points) {
      const [x, y] = [across(point.x), up(point.y)];
      const distance = Math.hypot(margin.left + x - left, margin.top + y - top);
      const isInView = x >= 0 && x <= view.width() && y >= 0 && y <= view.height();
      if (!isInView || distance >= least) continue;
      least = distance;
      nearest = () => ({
        left: margin.left + x,
        top: margin.top + y,
        text: `${name ? `${name}\n` : ""}${wordsFor(point, plot)}`,
      });
    }
  return nearest?.();
}
