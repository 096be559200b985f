/** From the options of `eigen` to the problem that the solver takes. */
import { InputError, within } from "../../core/errors.ts";
import { abridged, didYouMean } from "../../core/spelling.ts";
import { polynomialPotential } from "../../methods/eigen/potential.ts";
import { type Problem, requireConfinement, type Wall } from "../../methods/eigen/problem.ts";
import { Rational } from "../../numbers/rational.ts";
import type { Context } from "../command.ts";
import { type Model, onlyCoordinate, readModel, requireValues } from "../model.ts";
import { readRational, splitRange } from "../values.ts";
import type { EigenInput } from "./command.ts";

const INFINITY = /^([-+−]?)\s*(inf|infinity|\\infty|oo|∞)$/i;
const NAMED_ENDS = new Map([
  ["dirichlet", undefined],
  ["neumann", Rational.ZERO],
]);

type Read = (text: string) => Rational;

function readEnds(text: string, read: Read): (Rational | undefined)[] {
  const sides = splitRange(text);
  if (!sides) throw new InputError(`expected A..B, such as -1..1 or 0..inf, not "${abridged(text)}"`);
  const ends = sides.map((side) => (INFINITY.test(side) ? undefined : read(side)));
  const [from, to] = sides.map((side, i) => (ends[i] ? 0 : /^[-−]/.test(side) ? -1 : 1)) as [number, number];
  const order = ends[0] && ends[1] ? ends[0].compare(ends[1]) : from - to;
  if (order === 0) throw new InputError(`${abridged(text)} has no width`);
  if (order > 0)
    throw new InputError(`${abridged(text)} is reversed; write ${abridged(`${sides[1]}..${sides[0]}`)}`);
  return ends;
}

function readSlope(text: string, read: Read): Rational | undefined {
  if (NAMED_ENDS.has(text.toLowerCase())) return NAMED_ENDS.get(text.toLowerCase());
  const hint = didYouMean(text, NAMED_ENDS.keys());
  if (hint || /^robin/i.test(text))
    throw new InputError(`expected dirichlet, neumann or a number, not "${text}"${hint}`);
  return read(text);
}

function readWalls({ interval, ends }: EigenInput, read: Read): (Wall | undefined)[] {
  const places =
    interval === undefined ? [undefined, undefined] : within("--interval", () => readEnds(interval, read));
  if (ends && places.every((at) => !at))
    throw new InputError("--ends needs a wall: give one with --interval A..B");
  if (ends && ends.length > 2)
    throw new InputError("--ends: expected one condition for both ends, or LEFT,RIGHT");
  return places.map((at, side) => {
    const condition = ends?.[side] ?? ends?.[0] ?? "dirichlet";
    return at && { at, slope: within("--ends", () => readSlope(condition, read)) };
  });
}

export function readProblem(
  input: EigenInput,
  { rules }: Context,
): { model: Model; coordinate: string; problem: Problem } {
  const companions = [input.kinetic, input.interval ?? "", ...(input.ends ?? [])];
  const model = readModel(input, rules, companions);
  const coordinate = onlyCoordinate(model, "eigen");
  requireValues(model);
  const read: Read = (text) => readRational(text, rules, model.values);
  const kinetic = within("--kinetic", () => read(input.kinetic));
  if (kinetic.sign <= 0)
    throw new InputError(`--kinetic: expected a positive number, not ${abridged(input.kinetic)}`);
  const [left, right] = readWalls(input, read);
  const problem = {
    potential: polynomialPotential(model.expression, coordinate, rules),
    kinetic,
    left,
    right,
  };
  requireConfinement(problem, coordinate);
  return { model, coordinate, problem };
}
