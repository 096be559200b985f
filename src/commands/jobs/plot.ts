/** A column of a sweep's table against its longest axis, with a curve for each row of a point and each other axis. */
import { InputError } from "../../core/errors.ts";
import { abridged, didYouMean, listed } from "../../core/spelling.ts";
import type { Curve, Plot, Point } from "../../report/plot.ts";
import type { Axis } from "./grid.ts";
import { keyAmong } from "./keys.ts";
import { errorColumn, isEcho, type Joined, numberIn, type Row } from "./table.ts";

/** As many as there are colours. */
const MOST_CURVES = 8;
const MOST_MARKED = 60;
/** Positive values that span more than this go on a logarithmic scale. */
const WIDE_SPAN = 1000;

/** The first column of computed numbers. Those before it say which row it is, and are alike at all points. */
function valueColumn(joined: Joined, candidates: readonly number[]): number | undefined {
  const numbersOf = (c: number): number[] =>
    joined.rows.map(({ cells }) => numberIn(cells[c])).filter(Number.isFinite);
  const varies = (c: number): boolean => {
    const first = new Map<number, unknown>();
    return joined.rows.some(({ place, cells }) => {
      if (cells[c] !== "" && !first.has(place)) first.set(place, cells[c]);
      return cells[c] !== "" && first.get(place) !== cells[c];
    });
  };
  const numeric = candidates.filter((c) => numbersOf(c).length > 0);
  const fractional = numeric.filter((c) => !numbersOf(c).every(Number.isInteger));
  return fractional.find(varies) ?? numeric.find(varies) ?? fractional[0] ?? numeric.at(-1);
}

function isWide(values: readonly number[]): boolean {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), Infinity);
  return least > 0 && finite.some((value) => value > WIDE_SPAN * least);
}

function plotOf({ axes, columns, rows }: Joined, across: Axis, labels: readonly number[], c: number): Plot {
  const xs = across.values.map(numberIn);
  const isNumeric = xs.every(Number.isFinite);
  const places = new Map(across.values.map((value, i) => [value, isNumeric ? xs[i]! : i + 1]));
  const nameOf = ({ point, cells }: Row): string =>
    [
      ...axes
        .filter((axis) => axis !== across && axis.values.length > 1)
        .map(({ name }) => `${name} = ${abridged(point[name]!)}`),
      ...labels.filter((l) => cells[l] !== "").map((l) => `${columns[l]} = ${abridged(String(cells[l]))}`),
    ].join(", ");
  const curves = new Map<string, Point[]>();
  for (const row of rows) {
    const [y, error] = [c, errorColumn(columns, c)].map((at) => numberIn(row.cells[at])) as [number, number];
    if (!Number.isFinite(y)) continue;
    const point = { x: places.get(row.point[across.name]!)!, y, error: error || 0 };
    if (!curves.get(nameOf(row))?.push(point)) curves.set(nameOf(row), [point]);
  }
  const shown = [...curves].slice(0, MOST_CURVES).map(([name, points]): Curve => {
    const style = !isNumeric ? "points" : points.length > MOST_MARKED ? "line" : "line and points";
    return { name: name || columns[c]!, style, points: points.sort((a, b) => a.x - b.x) };
  });
  const key = across.values.map((value, i) => `${i + 1}: ${value}`).join(", ");
  return {
    title: `${columns[c]} against ${across.name}${curves.size > MOST_CURVES ? ` (the first ${MOST_CURVES} of ${curves.size} curves)` : ""}`,
    x: isNumeric
      ? {
          label: across.name,
          isLogarithmic: isWide(xs) && xs.length <= MOST_MARKED,
          isWhole: xs.every(Number.isInteger),
        }
      : { label: `${across.name} (${abridged(key)})`, isWhole: true },
    y: { label: columns[c]!, isLogarithmic: isWide(shown.flatMap(({ points }) => points.map(({ y }) => y))) },
    curves: shown,
  };
}

/** `wanted` names columns. */
export function plotsOf(joined: Joined, wanted: readonly string[] | undefined): Plot[] {
  const { axes, columns, rows } = joined;
  const merit = ({ values }: Axis): number =>
    values.every((value) => Number.isFinite(numberIn(value))) ? values.length : 1.5;
  const across = axes.reduce((best, axis) => (merit(axis) > merit(best) ? axis : best));
  const own = [...columns.keys()].filter((c) => !axes.some((axis) => isEcho(joined, c, axis)));
  const usual = valueColumn(joined, own);
  const hasRows = rows.some(({ place }) => place > 0);
  const labels = own.filter(
    (c) => hasRows && c < (usual ?? 0) && rows.some(({ cells }) => cells[c] !== rows[0]!.cells[c]),
  );
  const chosen = wanted?.map((name) => {
    const column = keyAmong(name, columns);
    if (column !== undefined) return columns.indexOf(column);
    throw new InputError(
      `--plot: there is no column "${abridged(name)}"${didYouMean(name, columns) || `; choose ${listed(columns, "or")}`}`,
    );
  });
  return (chosen ?? (usual === undefined ? [] : [usual])).map((c) => plotOf(joined, across, labels, c));
}
