/** Systems of ordinary differential equations, and what a run of one takes and gives. */
import type { Expr } from "../../algebra/expression.ts";
import type { Progress } from "../../core/progress.ts";
import type { Ball } from "../../numbers/ball.ts";

/** A change of sign of a formula. A zero at the very start is none. */
export interface Event {
  readonly zero: Expr;
  /** 1 for crossings from negative to positive only, in the order of the run; -1 for the others. */
  readonly direction?: 1 | -1;
  /** Whether the run ends there. */
  readonly stops?: boolean;
}

/** d unknowns[i] / d time = slopes[i], all real. complex.ts brings a complex system to this form. */
export interface System {
  readonly time: string;
  readonly unknowns: readonly string[];
  readonly slopes: readonly Expr[];
  /** The other symbols. Each run gives them values. */
  readonly parameters?: readonly string[];
  readonly events?: readonly Event[];
}

export interface Moment<T> {
  readonly time: T;
  readonly state: readonly T[];
}

export interface Crossing<T> extends Moment<T> {
  /** Its place among the events of the system. */
  readonly event: number;
}

/** One step. Its series is as accurate all along it as at its end, and is gone once the next step begins. */
export interface Step<T> {
  readonly from: T;
  readonly to: T;
  /** The state at its end. */
  readonly state: readonly T[];
  /** log2 of the distance to the nearest singularity in complex time, as far as the series show it. */
  readonly radius: number;
  readonly at: (time: T) => T[];
}

export interface Run<T> {
  /** `to` may lie before `from`. */
  readonly from: T;
  readonly to: T;
  readonly initial: readonly T[];
  readonly parameters?: readonly T[];
  /** Where the state is wanted, in the order of the run. They cost no extra steps. */
  readonly times?: readonly T[];
  /** The events that are known to be zero at the start, although rounding may hide it. */
  readonly startsOn?: readonly number[];
  /** log2 of a size below which a value needs only an absolute accuracy. By default each is held to its own size. */
  readonly negligible?: number;
  readonly mostSteps?: number;
  readonly onStep?: (step: Step<T>) => void;
  readonly progress?: Progress;
}

/** The time and the state are those of the end. */
export interface Solution<T> extends Moment<T> {
  /** The states at those of the `times` that were reached. */
  readonly samples: readonly (readonly T[])[];
  readonly crossings: readonly Crossing<T>[];
  /** The event that ended the run, if one did. */
  readonly stoppedBy: number | undefined;
  readonly steps: number;
}

/** A solution cannot be followed past `time`. One that `slides` is pushed back onto the break `gap` = 0 from both sides. */
export class Obstacle extends Error {
  override readonly name: string = "Obstacle";
  readonly kind: "singular" | "slides" | "steps";
  readonly time: Ball;
  readonly gap: Expr | undefined;

  constructor(kind: Obstacle["kind"], time: Ball, gap?: Expr) {
    super(`the solution cannot be followed: ${kind}`);
    this.kind = kind;
    this.time = time;
    this.gap = gap;
  }
}
