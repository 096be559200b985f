/** The potential, with each level as a line and its wavefunction drawn about that line. */
import { AccuracyError } from "../../core/errors.ts";
import { SILENT } from "../../core/progress.ts";
import type { Wave } from "../../methods/eigen/waves/wave.ts";
import { Ball } from "../../numbers/ball.ts";
import { Interval } from "../../numbers/interval.ts";
import { Rational } from "../../numbers/rational.ts";
import { Calculus } from "../../numerics/formula/calculus.ts";
import type { Curve, Plot } from "../../report/plot.ts";
import type { Context } from "../command.ts";
import type { EigenLevel } from "./command.ts";
import type { Spectrum } from "./spectrum.ts";
import type { Posed } from "./statement.ts";
import { wavesOf } from "./waves.ts";

/** So many wavefunctions have a colour each. Further levels are lines only. */
const MOST_WAVES = 8;
const MOST_LINES = 200;
const DIGITS = 6;
const BITS = 64;
const POINTS = { fewest: 500, perZero: 16, most: 6000 };
/** The picture ends where every psi has fallen this many bits below its size. */
const FADED_BITS = 5;
/** Without a level to go by, so many natural lengths are shown. */
const NATURAL_LENGTHS = 8;

function toNumber(x: Ball): number {
  return Math.abs(x.magnitude) < 1000 ? x.center.lower.toNumber() : x.magnitude > 0 ? x.sign * Infinity : 0;
}

function toBall(x: number): Ball {
  const exp = x === 0 ? 0 : Math.floor(Math.log2(Math.abs(x))) - 52;
  return new Ball(BigInt(Math.round(x / 2 ** exp)), 0n, exp);
}

function grid(from: number, to: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}

/** The stretch on which a wave can be seen. */
function extentOf(wave: Wave): number[] {
  const knots = wave.knots.map(toNumber);
  const places = knots.slice(1).flatMap((to, i) => grid(knots[i]!, to, 8));
  const isSeen = (x: number): boolean => wave.at(toBall(x)).magnitude > wave.size - FADED_BITS;
  return [places.find(isSeen) ?? knots[0]!, places.findLast(isSeen) ?? knots.at(-1)!];
}

function placesFor(
  { statement, problem }: Spectrum,
  calculus: Calculus,
  waves: readonly Wave[],
  zeros: number,
): number[] {
  const [left, right] = [statement.left, statement.right].map(
    (wall) => wall && toNumber(calculus.constant(wall.at, BITS)),
  );
  const natural =
    NATURAL_LENGTHS * Math.sqrt(problem.kinetic.div(Rational.dyadic(1n, problem.floor.scale)).toNumber());
  const seen =
    waves.length > 0 ? waves.flatMap(extentOf) : [-natural, natural].map((x) => x + (left ?? right ?? 0));
  const [from, to] = [Math.min(...seen), Math.max(...seen)];
  const margin = (to - from) / 10;
  const count = Math.min(POINTS.most, Math.max(POINTS.fewest, POINTS.perZero * zeros));
  return grid(Math.max(left ?? -Infinity, from - margin), Math.min(right ?? Infinity, to + margin), count);
}

/** Levels too close to have wavefunctions of their own are still drawn as lines. */
async function wavesToDraw(
  spectrum: Spectrum,
  levels: readonly EigenLevel[],
  context: Context,
): Promise<Wave[]> {
  try {
    return await wavesOf(
      spectrum,
      levels.map(({ n }) => n),
      DIGITS,
      context,
      SILENT,
    );
  } catch (error) {
    if (error instanceof AccuracyError) return [];
    throw error;
  }
}

export async function levelsPlot(
  { radial }: Posed,
  spectrum: Spectrum,
  all: readonly EigenLevel[],
  context: Context,
): Promise<Plot> {
  const { coordinate, potential } = spectrum.statement;
  const calculus = new Calculus(context.rules, coordinate);
  const levels = all.toSorted((a, b) => a.n - b.n).slice(0, MOST_LINES);
  // The highest level is solved too, because it sets the width of the picture.
  const solved = await wavesToDraw(
    spectrum,
    levels.filter((_, i) => i < MOST_WAVES || i === levels.length - 1),
    context,
  );
  const waves = solved.slice(0, MOST_WAVES);
  const places = placesFor(spectrum, calculus, solved, levels[waves.length - 1]?.n ?? 0);
  const heights = places.map((x) => {
    const range = calculus.range(potential, Interval.of(toBall(x)), 2 * BITS);
    return range.isBounded ? toNumber(range.toBall(BITS)) : NaN;
  });
  const finite = heights.filter(Number.isFinite).sort((a, b) => a - b);
  const energies = levels.map(({ energy }) => Number(energy));
  const threshold = spectrum.problem.threshold?.energy.toNumber();
  const lowest = Math.min(energies[0] ?? Infinity, threshold ?? Infinity);
  const highest = energies.at(-1) ?? finite[Math.floor(0.9 * finite.length)]!;
  // A well without a bottom is cut off below the lowest level.
  const reach = Math.max(highest, threshold ?? highest) - lowest;
  const isBottomless =
    finite[0]! < lowest - 4 * (lowest - finite[finite.length >> 6]!) || radial !== undefined;
  const bottom = Math.min(
    lowest,
    isBottomless && reach > 0 ? Math.max(finite[0]!, lowest - reach / 2) : finite[0]!,
  );
  const depth = highest - bottom || 2 ** spectrum.problem.floor.scale;
  const gaps = energies
    .slice(1, waves.length)
    .map((energy, i) => energy - energies[i]!)
    .filter((gap) => gap > depth / 50);
  const amplitude = 0.45 * Math.min(depth / 2, ...gaps);
  const top = Math.max(
    highest + Math.max(2 * amplitude, depth / 8),
    threshold !== undefined && threshold < highest + 2 * depth ? threshold + depth / 10 : -Infinity,
  );
  const range = [Math.min(bottom, lowest - amplitude) - depth / 20, top] as const;
  const clipped = (y: number): number => Math.min(top + depth, Math.max(range[0] - depth, y));
  const drawn = waves.map((wave, i): Curve => {
    const psi = places.map((x) => toNumber(wave.at(toBall(x))));
    const peak = Math.max(...psi.map(Math.abs));
    return {
      name: `n = ${levels[i]!.n}`,
      style: "line",
      points: places.map((x, j) => ({ x, y: energies[i]! + (amplitude * psi[j]!) / peak })),
    };
  });
  const ends = [places[0]!, places.at(-1)!] as const;
  return {
    title: radial
      ? "Effective potential, levels and reduced wavefunctions"
      : "The potential, its levels and their wavefunctions",
    x: { label: coordinate, range: ends },
    y: { label: "energy", range },
    curves: [
      ...energies.map((y): Curve => ({ style: "dashed", points: ends.map((x) => ({ x, y })) })),
      { style: "line", points: places.map((x, i) => ({ x, y: clipped(heights[i]!) })) },
      ...drawn,
    ],
  };
}
