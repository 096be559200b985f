/** Where a pulse makes pairs: how far its field reaches, and along which stretch of time it is not adiabatic. */
import { choice, product, sum } from "../../algebra/construct.ts";
import { breaksOf } from "../../algebra/differentiate.ts";
import { call, type Expr, isZero, number, ZERO } from "../../algebra/expression.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import { doubleFunction } from "../../codegen/doubles.ts";
import { InputError } from "../../core/errors.ts";
import { Interval } from "../../numbers/interval.ts";
import { fromDouble, toDouble } from "../../numerics/estimate.ts";
import { Calculus } from "../../numerics/formula/calculus.ts";
import { constantAt } from "../../numerics/ode/agreement.ts";
import { doubleEngine } from "../../numerics/ode/doubles.ts";
import { integrator } from "../../numerics/ode/stepper.ts";
import type { Step } from "../../numerics/ode/system.ts";
import { PAIRS_LIMITS } from "./limits.ts";
import { constantsOf, formulaOf, type Pulse, startOf, X } from "./pulse.ts";

/** In the phase s = 2 phi/F, with the kinetic momentum P and the total field E. */
export const MOTION = { x: "gamma F/(2 sqrt(1 + P^2))", P: "E F/(2 sqrt(1 + P^2))" } as const;

/** k = P'/(1 + P^2). */
export const COUPLING = "E F/(2 (1 + P^2)^(3/2))";

/** A profile is bounded on stretches of |x| that grow by this ratio, out to twice the limit. */
const STRETCH_RATIO = 2 ** (1 / 4);
const FIRST_STRETCH = 1 / 4;
const ROUGH_BITS = 32;
/** At the limit, a profile that switches off is this many bits below its largest value. */
const SWITCHED_OFF_BITS = 8;
/** The survey runs in doubles, so it drops a field below e^-this. */
const MOST_NATS = 450;
/** A singularity at a distance d in s adds e^-d to R. Under a window's flank it may add e^(-d/this). */
const SAFETY = 1.5;
/** Doubles cannot tell a smaller one from zero. */
const LEAST_COUPLING = 1e-15;
const ENDLESS = 1e100;

/** log2 of a bound on |e| from each |x| to the next. */
export type Envelope = readonly { readonly from: number; readonly size: number }[];

export function envelopeOf(profile: Expr, rules: Rulebook): Envelope {
  const calculus = new Calculus(rules, "x");
  const envelope = [];
  for (let from = FIRST_STRETCH; from < PAIRS_LIMITS.scale; from *= STRETCH_RATIO) {
    const sizes = [from, -from].map((x) => {
      const stretch = Interval.of(fromDouble(x)).hull(Interval.of(fromDouble(x * STRETCH_RATIO)));
      return calculus.range(profile, stretch, ROUGH_BITS).abs().high.magnitude;
    });
    envelope.push({ from, size: Math.max(...sizes) });
  }
  return envelope;
}

export function requireSwitchingOff(envelope: Envelope): void {
  const largest = Math.min(0, Math.max(...envelope.map(({ size }) => size)));
  if (envelope.at(-1)!.size <= largest - SWITCHED_OFF_BITS) return;
  throw new InputError(
    "the profile never switches off, so there are no particles to count at late times; give it an envelope, as in cos(x) exp(-x^2/100), or use --method worldline",
  );
}

/** The total field, in which each pulse is zero from where it stays below e^-nats; and where the weak one is. */
export function fieldOf(
  pulse: Pulse,
  envelope: Envelope,
  nats: number,
  rules: Rulebook,
): { field: Expr; ends: [number, number] } {
  const lowest = -nats * Math.LOG2E - constantAt(pulse.epsilon, ROUGH_BITS, rules).magnitude;
  const beyond = envelope.findLastIndex(({ size }) => size > lowest) + 1;
  const weakEnd = Math.ceil(envelope[beyond]?.from ?? Infinity);
  const strongEnd = Math.ceil((nats / 2 + 1) / toDouble(constantAt(pulse.rho, ROUGH_BITS, rules)));
  const cut = (expr: Expr, end: number): Expr =>
    end === Infinity ? expr : choice({ left: call("abs", X), relation: "<", right: number(end) }, expr, ZERO);
  const strong = formulaOf("1 - tanh(rho x)^2", constantsOf(pulse), rules);
  const weak = product([pulse.epsilon, pulse.profile]);
  return {
    field: sum([cut(strong, strongEnd), cut(weak, weakEnd)]),
    ends: [strongEnd, isZero(weak) ? 0 : weakEnd],
  };
}

export interface Survey {
  /** Outside this stretch of s, every singularity is too far from the real axis to add e^-nats to R. */
  readonly from: number;
  readonly to: number;
  /** The distance of the nearest one: roughly -log |R|. */
  readonly action: number;
  /** -log of the largest coupling k from 2 nats beyond the stretch on. */
  readonly weakness: number;
  /** The largest |P| on the way. */
  readonly reach: number;
}

/** The end of a step, with the distance to the nearest singularity and -log of the coupling k on the way. */
interface Station {
  readonly s: number;
  readonly P: number;
  readonly distance: number;
  readonly weakness: number;
}

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

function summary(stations: readonly Station[], nats: number): Survey {
  // A double pole of k that shows as k on the real axis has the strength k distance^2.
  const counts = ({ distance, weakness }: Station): boolean =>
    distance === 0 || distance / SAFETY + Math.max(0, weakness - 2 * Math.log(1 + distance)) < nats;
  const places = [0, ...stations.filter(counts).map(({ s }) => s)];
  const [from, to] = [least(places), -least(places.map((s) => -s))];
  const outside = stations.filter(({ s }) => s < from - 2 * nats || s > to + 2 * nats);
  return {
    from,
    to,
    action: least(stations.map(({ distance }) => distance)),
    weakness: Math.max(1, least(outside.map(({ weakness }) => weakness))),
    reach: -least(stations.map(({ P }) => -Math.abs(P))),
  };
}

/** Follows the classical motion from x = 0 to both sides. The series of each step show how near a singularity is. */
export function survey(pulse: Pulse, envelope: Envelope, p: number, nats: number, rules: Rulebook): Survey {
  const { field, ends } = fieldOf(pulse, envelope, Math.min(nats, MOST_NATS), rules);
  const reach = Math.max(ends[0], Math.min(ends[1], PAIRS_LIMITS.scale));
  const hasBreaks = breaksOf(pulse.profile, rules).length > 0;
  const values = { ...constantsOf(pulse), E: field };
  const follow = integrator(
    {
      time: "s",
      unknowns: Object.keys(MOTION),
      slopes: Object.values(MOTION).map((text) => formulaOf(text, values, rules)),
      events: [{ zero: formulaOf("x^2 - reach^2", { reach: number(reach) }, rules), stops: true }],
    },
    doubleEngine(rules),
  );
  const couplingAt = doubleFunction(formulaOf(COUPLING, values, rules), Object.keys(MOTION), rules);
  const centre = toDouble(constantAt(startOf(pulse.profile, 0, rules), ROUGH_BITS, rules));
  const stations: Station[] = [];
  for (const end of [-ENDLESS, ENDLESS]) {
    let before: readonly number[] = [centre, p];
    const onStep = ({ to, state, radius }: Step<number>): void => {
      const isBroken = hasBreaks && Math.abs(before[0]!) <= ends[1];

      const coupling = Math.max(Math.abs(couplingAt(before)), Math.abs(couplingAt(state)), LEAST_COUPLING);
      stations.push({
        s: to,
        P: state[1]!,
        distance: isBroken ? 0 : 2 ** radius,
        weakness: -Math.log(coupling),
      });
      before = state;
    };
    follow({ from: 0, to: end, initial: before, onStep });
  }
  return summary(stations, nats);
}
