/**
 * The Riccati equation (37) for one momentum. With r = R exp(-is) it reads dr/ds = k (1 + r^2)/2 - ir, where
 * k = P'/(1 + P^2). It is solved for the unit vector u + iv = 2r/(1 + |r|^2), z, which obeys linear equations.
 *
 * Waiting for the field to die away would take 10^5 oscillations, or for ever. But pairs are made only near
 * the turning points, so elsewhere k is switched on and off by a window w that is too smooth to make any.
 */
import type { Expr } from "../../algebra/expression.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import { InputError } from "../../core/errors.ts";
import { grouped } from "../../core/limits.ts";
import { portion, type Progress } from "../../core/progress.ts";
import { Ball } from "../../numbers/ball.ts";
import { BITS_PER_DIGIT } from "../../numbers/decimal.ts";
import { integer, pi } from "../../numbers/elementary.ts";
import { agreed, toDouble } from "../../numerics/estimate.ts";
import { constantAt, FINER_BITS } from "../../numerics/ode/agreement.ts";
import { integerEngine } from "../../numerics/ode/bigint.ts";
import { integrator } from "../../numerics/ode/stepper.ts";
import { Obstacle, type System } from "../../numerics/ode/system.ts";
import { type Envelope, fieldOf } from "./envelope.ts";
import { PAIRS_LIMITS } from "./limits.ts";
import { asDouble, constantsOf, formulaOf, type Pulse, startOf } from "./pulse.ts";
import { COUPLING, MOTION, survey } from "./survey.ts";

const SLOPES = {
  ...MOTION,
  w: "height exp(-sharpness*(s - centre)^2)",
  u: "k z + v",
  v: "-u",
  z: "-k u",
};

/** Bits beyond those of |R| and of the digits asked for, against the rounding of all steps. */
const SPARE_BITS = 14;
/** The first survey, which only estimates |R|, looks for contributions down to e^-this. */
const FIRST_NATS = 30;

export interface Mode {
  readonly pulse: Pulse;
  readonly envelope: Envelope;
  readonly p: Expr;
}

function systemOf({ pulse, envelope }: Mode, nats: number, rules: Rulebook): System {
  const values = { ...constantsOf(pulse), E: fieldOf(pulse, envelope, nats, rules).total };
  const k = formulaOf(`w ${COUPLING}`, values, rules);
  return {
    time: "s",
    unknowns: Object.keys(SLOPES),
    parameters: ["height", "sharpness", "centre"],
    slopes: Object.values(SLOPES).map((text) => formulaOf(text, { ...values, k }, rules)),
  };
}

/** Runs `work`, and says what an obstacle means for a profile. */
export function explained<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    throw new InputError(
      error.kind === "steps"
        ? "the field makes pairs during too many oscillations; raise --gamma or --rho, or let the profile fall faster"
        : "the profile is singular at a real time; the Riccati method needs a field that is finite",
    );
  }
}

/**
 * At order n in the coupling k = e^-weakness, a flank erf((s - centre)/width) adds exp(-width^2/(4n) - n weakness)
 * to R. This width keeps every order below e^-nats. The flank is as flat as that from sqrt(nats) widths on.
 */
function flankWidth(nats: number, weakness: number): number {
  return Math.ceil(Math.max(2 * Math.sqrt(nats), nats / Math.sqrt(weakness)));
}

/** |R|^2 from one run, in which R is right to about 2^-bits. */
export function reflection(mode: Mode, bits: number, rules: Rulebook, progress: Progress): Ball {
  if (bits > PAIRS_LIMITS.workingDigits * BITS_PER_DIGIT)
    throw new InputError(
      `|R| is so small that it needs more than the limit of ${grouped(PAIRS_LIMITS.workingDigits)} working digits; raise --field, or use --method worldline`,
    );
  const nats = bits * Math.LN2;
  const engine = integerEngine(rules, bits);
  const p = engine.fromBall(constantAt(mode.p, bits + FINER_BITS, rules));
  const open = survey(mode.pulse, mode.envelope, toDouble(p), nats, rules);
  const follow = integrator(systemOf(mode, nats, rules), engine);
  const width = flankWidth(nats, open.weakness);
  const half = Math.ceil(width * Math.sqrt(nats));
  const height = engine.div(Ball.ONE, engine.mul(integer(width), pi(2 * bits).sqrt(2 * bits).center));
  const sharpness = engine.div(Ball.ONE, integer(width * width));
  const [start, end] = [Math.floor(open.from), Math.ceil(open.to)];
  const centre = constantAt(startOf(mode.pulse.profile, bits, rules), bits, rules);
  const level = [Ball.ZERO, Ball.ZERO, Ball.ZERO];
  const legs = [
    { to: start - 2 * half, parameters: level },
    { to: start, parameters: [height, sharpness, integer(start - half)], negligible: 0 },
    { to: end, parameters: level },
    { to: end + 2 * half, parameters: [height.neg(), sharpness, integer(end + half)], negligible: 0 },
  ];
  let [time, state]: [Ball, readonly Ball[]] = [Ball.ZERO, [centre, p, ...level, Ball.ONE]];
  for (const [i, leg] of legs.entries()) {
    const share = portion(progress, i / legs.length, (i + 1) / legs.length);
    ({ time, state } = follow({ ...leg, from: time, to: integer(leg.to), initial: state, progress: share }));
  }
  const [u, v, z] = state.slice(-3) as [Ball, Ball, Ball];
  const below = engine.add(Ball.ONE, z);
  return engine.div(engine.add(engine.mul(u, u), engine.mul(v, v)), engine.mul(below, below));
}

/** |R|^2 to `accuracy` bits, from two runs with different windows and steps. */
export function settledReflection(mode: Mode, accuracy: number, rules: Rulebook, progress: Progress): Ball {
  const p = asDouble(mode.p, rules);
  const { action } = survey(mode.pulse, mode.envelope, p, FIRST_NATS, rules);
  for (let bits = Math.ceil(accuracy + action * Math.LOG2E) + SPARE_BITS; ;) {
    const coarse = reflection(mode, bits, rules, portion(progress, 0, 0.5));
    const fine = reflection(mode, bits + FINER_BITS, rules, portion(progress, 0.5, 1));
    const R2 = agreed([fine, coarse], 1, bits);
    if (R2.accuracy >= accuracy) return R2;
    bits = Math.ceil(R2.accuracy > 2 ? bits + accuracy - R2.accuracy + SPARE_BITS : 1.5 * bits);
  }
}

/** The occupation of a single Sauter pulse in spinor QED, with A = pi/(gamma F) and the energies a and b. */
export const EXACT_OCCUPATION =
  "sinh(A (2/gamma + a - b)/2) sinh(A (2/gamma - a + b)/2)/(sinh(A a) sinh(A b))";

/** The exact |R|^2 without the weak pulse, as a constant formula. */
export function exactReflection(pulse: Pulse, p: Expr, rules: Rulebook): Expr {
  const values = { F: pulse.field, gamma: formulaOf("rho gamma", constantsOf(pulse), rules), p };
  const [A, a, b] = ["pi/(gamma F)", "sqrt(1 + (p + 1/gamma)^2)", "sqrt(1 + (p - 1/gamma)^2)"].map((text) =>
    formulaOf(text, values, rules),
  ) as [Expr, Expr, Expr];
  return formulaOf("n/(1 - n)", { n: formulaOf(EXACT_OCCUPATION, { ...values, A, a, b }, rules) }, rules);
}
