/** A plot with no more points than a page can redraw as it is dragged. */
import type { Plot, Point } from "../../report/plot.ts";
import { PAGE_LIMITS } from "../limits.ts";

/** A curve of no more points than this is left whole. */
const FEW = 50;

/** Of each run of `size` points, the lowest and the highest stay, and one that breaks the line. */
function extremes(points: readonly Point[], size: number): Point[] {
  const kept = new Set([0, points.length - 1]);
  for (let start = 0; start < points.length; start += size) {
    let [lowest, highest, gap] = [-1, -1, -1];
    for (let i = start; i < Math.min(start + size, points.length); i++) {
      const { y } = points[i]!;
      if (!Number.isFinite(y)) gap = i;
      else if (lowest < 0) lowest = highest = i;
      else if (y < points[lowest]!.y) lowest = i;
      else if (y > points[highest]!.y) highest = i;
    }
    kept.add(lowest).add(highest).add(gap);
  }
  return points.filter((_, i) => kept.has(i));
}

export function thinned(plot: Plot): Plot {
  const count = plot.curves.reduce((total, { points }) => total + points.length, 0);
  if (count <= PAGE_LIMITS.plotPoints) return plot;
  const size = Math.ceil((2 * count) / PAGE_LIMITS.plotPoints);
  const curves = plot.curves.map((curve) =>
    curve.points.length > FEW ? { ...curve, points: extremes(curve.points, size) } : curve,
  );
  return { ...plot, curves };
}
