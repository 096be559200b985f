/** One seeded problem, and what is wrong with the answer of `eigen` to it. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { disguised, Draw, f, Real } from "./draw.js";
import { GENERIC } from "./generic.js";
import { SOLVABLE } from "./solvable.js";

export const FAMILIES = {
  ...SOLVABLE,
  ...GENERIC,
  "many digits"(draw) {
    const family = draw.pick("Morse", "Scarf", "Coulomb", "Hulthen", "two singular walls");
    return { ...SOLVABLE[family](draw), digits: draw.whole(50, 110) };
  },
};

export function trialOf(family, seed, mostDigits = Infinity) {
  const draw = new Draw(`${family} ${seed}`);
  const problem = { digits: draw.whole(12, 45), ...FAMILIES[family](draw) };
  problem.digits = Math.min(problem.digits, mostDigits);
  return { problem, ...disguised(problem, draw) };
}

/** The number of levels up to each energy, from PARI/GP. */
function shoot({ pieces, breaks, left, right, radial, dim }, energies, places) {
  const exponent = radial ? f`${radial} + (${dim} - 1)/2` : 0;
  const barrier = radial ? f` + ${exponent}*(${exponent} - 1)/y^2` : "";
  const end = (wall) => `[${[wall?.at, wall?.slope].filter((part) => part !== undefined).join(", ")}]`;
  const input = `default(realprecision, ${places + 40}); places = ${places}; order = ${places + 20};
    ${readFileSync(new URL("shooting.gp", import.meta.url), "utf8")}
    pieces = [${pieces.map((piece) => `y -> ${piece}${barrier}`).join(", ")}]; breaks = [${breaks.join(", ")}];
    print([levelsUpTo(e, ${end(left)}, ${end(right)}, ${exponent}) | e <- [${energies.join(", ")}]]);`;
  const { stdout, stderr, error } = spawnSync("gp", ["-qf", "-s", "200M"], { input, encoding: "utf8" });
  if (error || !stdout) throw error ?? new Error(stderr);
  return JSON.parse(stdout);
}

function* faultsOfLevel({ problem, energyOf, plainOf }, { n, energy, lower, upper, proved }) {
  const [low, high, shown] = [lower, upper, energy].map((text) => new Real(text));
  const [digits, exponent = 0] = energy.split("e");
  const lastPlace = new Real(`1e${exponent - (digits.split(".")[1] ?? "").length}`);
  if (!proved || n !== problem.n) yield "the level is not the proved one that was asked for";
  if (high.minus(low).gt(Real.max(1, shown.abs()).times(`1e-${problem.digits}`)))
    yield "the bounds are too wide";
  if (shown.lt(low) || shown.gt(high) || high.minus(low).gt(lastPlace)) yield "the last digit is not earned";
  if (problem.pieces) {
    const ends = [low, high].map(plainOf);
    const places = 15 - Math.min(0, ends[1].minus(ends[0]).e);
    const [below, upTo] = shoot(problem, ends, places);
    if (below > n || upTo <= n) yield `${below} levels lie below the bounds, and ${upTo} up to their top`;
  } else if (low.gt(energyOf(problem.level)) || high.lt(energyOf(problem.level))) {
    yield `${energyOf(problem.level).toPrecision(problem.digits + 5)} is outside ${lower}..${upper}`;
  }
}

/** Every well with a `threshold` has died away here. */
const FAR = 100;

/** The zeros of the solution at the threshold that grows least: a constant, or in a radial problem a power. */
function boundStatesOf(problem) {
  const { radial, dim, threshold } = problem;
  const right = { at: FAR, slope: radial ? f`(1 - ${radial} - (${dim} - 1)/2)/${FAR}` : 0 };
  return shoot({ ...problem, left: radial ? undefined : { at: -FAR, slope: 0 }, right }, [threshold], 20)[0];
}

export function faultsOf(trial, { levels, boundStates, boundStatesProved }) {
  const { problem } = trial;
  const count = problem.threshold === undefined ? problem.count : boundStatesOf(problem);
  return [
    ...levels.flatMap((level) => [...faultsOfLevel(trial, level)]),
    ...(levels.length === 0 && !(problem.n >= count) ? ["the level is missing"] : []),
    ...(count !== undefined && !(boundStatesProved && boundStates === count)
      ? [`there are ${count} bound states, not ${boundStates}`]
      : []),
  ];
}
