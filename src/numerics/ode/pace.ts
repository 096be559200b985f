/** The length of a step, from the decay of the Taylor coefficients. Lengths are given by their log2. */
import type { Engine, Jet } from "./engine.ts";

/** The first unit of time is found with series of this order. */
const PROBING_ORDER = 8;
/** A unit of time this far above the step, in bits, is chosen again. */
const TOO_LONG = 1.3;
/** The next unit is this many bits above the last step, and at most `GROWTH` above the last unit. */
const MARGIN = 0.15;
const GROWTH = 2;
/** After an overflow the unit falls by this many bits. */
const RETREAT = 16;
const MOST_TRIALS = 200;

/** The series are in s = (t - t0)/h, and hold up to s = 2^reach, which is at most 1. */
export interface Stride<T> {
  readonly h: T;
  readonly level: number;
  readonly reach: number;
  /** Of the series' convergence, in t. */
  readonly radius: number;
}

export class Pace<T> {
  private readonly engine: Engine<T>;
  private readonly direction: T;
  private readonly negligible: number;
  private readonly tail: Float64Array;
  private readonly emerging: Float64Array;
  private level: number | undefined;

  constructor(engine: Engine<T>, direction: T, negligible: number = -Infinity) {
    this.negligible = negligible;
    this.engine = engine;
    this.direction = direction;
    this.tail = new Float64Array(engine.order + 1);
    this.emerging = new Float64Array(engine.order + 1);
  }

  /**
   * The whole upper half of each series counts, since its last coefficients may vanish by symmetry. Order k
   * gives a radius of convergence, which for an entire function still grows in proportion to the order.
   */
  private reachOfTail(order: number): number {
    let reach = Infinity;
    for (let k = (order >> 1) + 1; k <= order; k++)
      reach = Math.min(reach, ((order - k) / order) * Math.LOG2E - this.tail[k]! / k);
    return reach - this.engine.bits / this.engine.order;
  }

  /** A series such as t^200 at 0 shows nothing yet. The step is kept so short that it stays negligible. */
  private reachOfEmerging(): number {
    const { bits, order } = this.engine;
    let reach = 0;
    for (let k = (order >> 1) + 1; k <= order; k++)
      if (this.emerging[k]! > -Infinity)
        reach = Math.min(reach, -(bits + Math.max(0, this.emerging[k]!)) / k);
    return reach;
  }

  /** Shortens the unit of time until it is near the step that series of this order allow. */
  private fit(jet: Jet<T>, order: number, longest: number, shortest: number): Stride<T> | undefined {
    const { engine } = this;
    for (let trial = 0, level = longest; trial < MOST_TRIALS; trial++) {
      const h = engine.mul(engine.power(level), this.direction);
      const isFinite = jet.expand(h, order);
      if (isFinite) jet.measure(order, this.negligible, this.tail, this.emerging);
      const reach = isFinite ? this.reachOfTail(order) : -RETREAT;
      if (reach > -TOO_LONG) return { h, level, reach, radius: level + reach + engine.bits / engine.order };
      level += reach;
      if (level < shortest) break;
    }
    return undefined;
  }

  /** Expands the series, unless that needs a step below `shortest`. None longer than `left` is needed. */
  expand(jet: Jet<T>, left: number, shortest: number): Stride<T> | undefined {
    const longest = Math.min(this.level ?? Infinity, left + MARGIN);
    const level = this.level === undefined ? this.fit(jet, PROBING_ORDER, longest, shortest)?.level : longest;
    const fitted = level === undefined ? level : this.fit(jet, this.engine.order, level, shortest);
    this.level = undefined;
    if (!fitted) return undefined;
    const cautious = Math.min(this.reachOfEmerging(), jet.hiddenReach?.() ?? 0);
    const reach = Math.min(fitted.reach, cautious);
    this.level = fitted.level + Math.min(fitted.reach + MARGIN, cautious + GROWTH);
    return { h: fitted.h, level: fitted.level, reach, radius: fitted.radius };
  }
}
