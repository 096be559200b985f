/** `--psi` and `--expect`. Each value is computed at rising precisions, until two of them agree. */
import { difference, scale, substitute, sum } from "../../algebra/construct.ts";
import { type Expr, number } from "../../algebra/expression.ts";
import { toText } from "../../algebra/print/text.ts";
import { readFormula } from "../../algebra/read/formula.ts";
import { FormulaError } from "../../algebra/read/place.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import { AccuracyError, InputError, within } from "../../core/errors.ts";
import { enforce, LIMITS } from "../../core/limits.ts";
import { portion, type Progress } from "../../core/progress.ts";
import { abridged } from "../../core/spelling.ts";
import { EIGEN_LIMITS } from "../../methods/eigen/limits.ts";
import { matrixElements } from "../../methods/eigen/waves/elements.ts";
import { Wave } from "../../methods/eigen/waves/wave.ts";
import type { Ball } from "../../numbers/ball.ts";
import { BITS_PER_DIGIT, decimalExponent, decimalText, significantDigits } from "../../numbers/decimal.ts";
import { Rational } from "../../numbers/rational.ts";
import { Calculus } from "../../numerics/formula/calculus.ts";
import type { Context } from "../command.ts";
import { readInteger, splitRange } from "../values.ts";
import type { EigenBody, EigenInput, EigenLevel } from "./command.ts";
import { solve, type Spectrum } from "./spectrum.ts";
import { Constants, type Posed } from "./statement.ts";

export interface WaveRequest {
  readonly calculus: Calculus;
  readonly digits: number;
  readonly positions: readonly Expr[] | undefined;
  readonly observable: Expr | undefined;
}

/** One value, whole numbers A..B, or N evenly spaced values A..B:N. */
function readPlaces(text: string, constants: Constants): Expr[] {
  const [, range = text, steps] = /^(.*\.\..*):([^:]*)$/.exec(text) ?? [];
  const sides = splitRange(range);
  if (!sides) return [constants.read(text)];
  const [from, to] = sides.map((side) => constants.read(side)) as [Expr, Expr];
  const span = difference(to, from);
  const isWhole = span.kind === "number" && span.value.isInteger && span.value.sign >= 0;
  if (steps === undefined && !isWhole)
    throw new InputError(`say how many values ${abridged(text)} has, as in ${abridged(text)}:11`);
  const count = readInteger(steps?.trim() ?? toText(sum([span, number(1)])), 1, LIMITS.listLength);
  return Array.from({ length: count }, (_, i) =>
    sum([from, scale(Rational.of(i, Math.max(1, count - 1)), span)]),
  );
}

function readPositions(
  texts: readonly string[],
  { statement: { left, right, coordinate } }: Posed,
  constants: Constants,
): Expr[] {
  const positions = texts.flatMap((text) => readPlaces(text, constants));
  const isPast = (a?: Expr, b?: Expr): boolean => !!a && !!b && constants.sign(difference(a, b)) > 0;
  const stray = positions.find((x) => isPast(left?.at, x) || isPast(x, right?.at));
  if (!stray) return positions;
  const ends = `${left ? toText(left.at) : "-inf"}..${right ? toText(right.at) : "inf"}`;
  throw new InputError(`${coordinate} = ${abridged(toText(stray))} is outside ${abridged(ends)}`);
}

function readObservable(text: string, { model: { values } }: Posed, calculus: Calculus): Expr {
  const { expression, places } = readFormula(text, calculus.rules, [...values.keys(), calculus.name]);
  for (const [name, at] of places) {
    if (name !== calculus.name && !values.has(name))
      throw new FormulaError(`expected a function of ${calculus.name}, but ${name} has no value`, text, at);
  }
  return calculus.simplified(substitute(expression, values));
}

export function readRequest(
  { psi, expect, digits, levels }: EigenInput,
  posed: Posed,
  rules: Rulebook,
): WaveRequest {
  const calculus = new Calculus(rules, posed.statement.coordinate);
  const positions =
    psi && within("--psi", () => readPositions(psi, posed, new Constants(rules, posed.model)));
  const observable =
    expect === undefined ? undefined : within("--expect", () => readObservable(expect, posed, calculus));
  if (positions) enforce("--digits, with --psi,", digits, EIGEN_LIMITS.waveDigits);
  if (positions)
    enforce("the number of values of psi", positions.length * levels.length, EIGEN_LIMITS.psiValues);
  if (observable) enforce("--digits, with --expect,", digits, EIGEN_LIMITS.expectationDigits);
  return { calculus, digits, positions, observable };
}

export async function wavesOf(
  spectrum: Spectrum,
  indices: readonly number[],
  digits: number,
  { workers }: Context,
  progress: Progress,
): Promise<Wave[]> {
  const wishes = indices.map((n) => ({ n, digits, isResolved: true }));
  const levels = await solve(spectrum, wishes, workers, portion(progress, 0, 0.5));
  const hasLeftWall = spectrum.statement.left !== undefined;
  return indices.map(
    (n, i, { length }) =>
      new Wave(
        spectrum.problem,
        n,
        levels[i]!,
        hasLeftWall,
        portion(progress, (length + i) / (2 * length), (length + i + 1) / (2 * length)),
      ),
  );
}

/** A value, and log2 of the size of such values, which its error is measured by. */
interface Reading {
  readonly value: Ball;
  readonly size: number;
}

/** The digits that two readings share: as many significant ones as were asked for, or else so many zeros. */
function agreed(coarse: Reading, { value, size }: Reading, digits: number): string | undefined {
  const bits = (digits + 1) * BITS_PER_DIGIT;
  const error = value.sub(coarse.value, Math.ceil(2 * bits) + 64).magnitude;
  if (error < value.magnitude - bits - 1) return significantDigits(value, digits).value;
  const isNoise = error >= value.magnitude - 4 || value.isZero;
  if (!isNoise || Math.max(error, value.magnitude) > size - bits) return undefined;
  const unit = Rational.dyadic(1n, Number.isFinite(size) ? Math.floor(size) : 0);
  return decimalText(Rational.ZERO, digits - 1 - decimalExponent(unit), "nearest");
}

/** The digits of each round. They come in close pairs, since a round is only as good as the one that confirms it. */
function roundsFor(digits: number): number[] {
  return [1, 2, 4].flatMap((times) => [times * (digits + 8) - 4, times * (digits + 8) + 4]);
}

export async function withWaves(
  spectrum: Spectrum,
  levels: readonly EigenLevel[],
  request: WaveRequest,
  context: Context,
): Promise<Partial<EigenBody>> {
  const { calculus, digits, positions = [], observable } = request;
  const { length } = levels;
  if (length === 0) return {};
  const hasMatrix = observable && length <= EIGEN_LIMITS.matrixLevels;
  if (observable && !hasMatrix)
    context.warn(
      `matrix elements are given for at most ${EIGEN_LIMITS.matrixLevels} levels, so there are none`,
    );
  const crossed = hasMatrix
    ? levels.flatMap((a, i) => levels.flatMap((b, j) => (a.n < b.n ? [[i, j] as const] : [])))
    : [];

  async function read(accuracy: number, variant: number, progress: Progress): Promise<Reading[]> {
    const bits = Math.ceil(accuracy * BITS_PER_DIGIT);
    const share = observable ? 0.4 : 1;
    const waves = await wavesOf(
      spectrum,
      levels.map(({ n }) => n),
      accuracy,
      context,
      portion(progress, 0, share),
    );
    const places = positions.map((x) => calculus.constant(x, 4 * bits).center);
    const psi = waves.flatMap((wave) => places.map((x) => ({ value: wave.at(x), size: wave.size })));
    const integrals = (
      some: readonly Wave[],
      pairs: readonly (readonly [number, number])[],
      part: Progress,
    ): Reading[] => {
      const { values, size } = within("--expect", () =>
        matrixElements(spectrum, some, { calculus, f: observable!, pairs }, { bits, variant }, part),
      );
      return values.map((value) => ({ value, size }));
    };
    const rest = portion(progress, share, 1);
    if (hasMatrix)
      return [...psi, ...integrals(waves, [...waves.map((_, i) => [i, i] as const), ...crossed], rest)];
    return observable
      ? [
          ...psi,
          ...waves.flatMap((wave, i) =>
            integrals([wave], [[0, 0]], portion(rest, i / length, (i + 1) / length)),
          ),
        ]
      : psi;
  }

  let coarse: Reading[] = [];
  let texts: (string | undefined)[] = [undefined];
  for (const [round, accuracy] of roundsFor(digits).entries()) {
    if (!texts.includes(undefined)) break;
    const fine = await read(
      accuracy,
      round,
      portion(context.progress, Math.min(1, round / 2), Math.min(1, (round + 1) / 2)),
    );
    texts = fine.map((reading, i) => texts[i] ?? (coarse[i] && agreed(coarse[i], reading, digits)));
    coarse = fine;
  }
  const integralsAt = length * positions.length;
  if (texts.includes(undefined)) {
    throw new AccuracyError(
      texts.indexOf(undefined) < integralsAt
        ? "--psi: the values do not settle as the precision rises; try fewer digits"
        : "--expect: the integral does not settle as the precision rises; the formula may grow faster than psi^2 decays",
    );
  }
  const values = texts as string[];
  return {
    levels: levels.map((level, i) => ({
      ...level,
      ...(request.positions && { psi: values.slice(i * positions.length, (i + 1) * positions.length) }),
      ...(observable && { expectation: values[integralsAt + i]! }),
    })),
    ...(request.positions && { positions: positions.map(toText) }),
    ...(hasMatrix && {
      matrixElements: crossed.map(([i, j], k) => ({
        m: levels[i]!.n,
        n: levels[j]!.n,
        value: values[integralsAt + length + k]!,
      })),
    }),
    wavefunctionsProved: false,
  };
}
