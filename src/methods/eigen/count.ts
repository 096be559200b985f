/** Counts the levels up to an energy by the zeros of one solution. "Counting" in docs/proofs.md. */
import { AccuracyError } from "../../core/errors.ts";
import type { Progress } from "../../core/progress.ts";
import { Ball } from "../../numbers/ball.ts";
import { abs, bitLength, shifted } from "../../numbers/integer.ts";
import { Rational } from "../../numbers/rational.ts";
import { type End, meshFor } from "./mesh.ts";
import type { Problem } from "./problem.ts";
import { type State, sumSeries } from "./series.ts";
import { growthBits, Step } from "./step.ts";

/**
 * Which way a count may be wrong. One that is "never too few" has psi' = 0 at the cuts and turns every
 * rounding forwards; one that is "never too many" has psi = 0 there and turns it back.
 */
export type Bias = "never too few" | "never too many";

export interface Count {
  /** Levels at or below the energy. */
  readonly levels: number;
  /** What the solution misses the far conditions by: a smooth function of the energy that vanishes at levels. */
  readonly mismatch: Ball;
}

/** A turn for rounding must be this many bits below a radian, and a step may grow by at most 2^STEEPEST. */
const SMALL_TURN = 32;
const STEEPEST = 2 ** 24;

function sizeBits({ value, slope }: State<bigint>): number {
  return bitLength(abs(value) + abs(slope));
}

/** An exact state whose angle is ahead of (1) or behind (-1) that of every state in the balls. */
function turned({ value, slope }: State<Ball>, direction: bigint): State<bigint> {
  const push = 2n * direction * (value.rad > slope.rad ? value.rad : slope.rad);
  const state = {
    value: value.mid + (slope.mid < 0n ? -push : push),
    slope: slope.mid - (value.mid < 0n ? -push : push),
  };
  if (sizeBits(state) < bitLength(push) + SMALL_TURN)
    throw new AccuracyError("a step of the solution lost all its digits");
  return state;
}

interface SteppedBox {
  readonly steps: readonly Step[];
  readonly left: End;
  readonly right: End;
}

export class Counter {
  private readonly boxes: readonly SteppedBox[];
  private readonly ceiling: Rational;
  private readonly bits: number;
  private readonly progress: Progress;

  /** For energies up to `ceiling`, to be told apart at `bits` bits of their scale. */
  constructor(problem: Problem, ceiling: Rational, bits: number, progress: Progress) {
    this.boxes = meshFor(problem, ceiling, bits).map(({ cells, left, right }) => ({
      steps: cells.map(({ from, width }) => new Step(problem, from, width)),
      left,
      right,
    }));
    this.ceiling = ceiling;
    this.bits = bits;
    this.progress = progress;
  }

  count(energy: Rational, bias: Bias): Count {
    if (energy.compare(this.ceiling) > 0) throw new RangeError("the mesh does not hold at this energy");
    const counts = this.boxes.map((box) => this.countInBox(box, energy, bias));
    return {
      levels: counts.reduce((total, { levels }) => total + levels, 0),
      mismatch: counts.reduce((total, { mismatch }) => total.mul(mismatch, this.bits), Ball.ONE),
    };
  }

  private countInBox({ steps, left, right }: SteppedBox, energy: Rational, bias: Bias): Count {
    /** psi'/psi at an end, in units of a step; undefined where psi = 0. */
    const slopeAt = (end: End, step: Step): Rational | undefined =>
      end === "cut" ? (bias === "never too few" ? Rational.ZERO : undefined) : end.slope?.mul(step.length);
    const first = slopeAt(left, steps[0]!);
    let state: State<bigint> = { value: first?.den ?? 0n, slope: first?.num ?? 1n };
    let [zeros, exp] = [0, 0];
    for (const [i, step] of steps.entries()) {
      const equation = step.at(energy);
      const growth = growthBits(equation, 1);
      if (growth > STEEPEST) throw new AccuracyError("the potential's wells differ too much in scale");
      const { num, den } = i === 0 ? Rational.ONE : step.length.div(steps[i - 1]!.length);
      state = { value: state.value * den, slope: state.slope * num };
      const spare = sizeBits(state) - (this.bits + 2 * growth + 2 * SMALL_TURN);
      const start = {
        value: shifted(state.value, Math.max(0, -spare)),
        slope: shifted(state.slope, Math.max(0, -spare)),
      };
      const end = sumSeries(equation, start).right;
      const cut = end.value.exp + Math.max(0, spare);
      state = turned(
        { value: end.value.at(cut), slope: end.slope.at(cut) },
        bias === "never too few" ? 1n : -1n,
      );
      exp += end.value.exp + spare;
      if (state.value < 0n || (state.value === 0n && state.slope < 0n)) {
        state = { value: -state.value, slope: -state.slope };
        zeros++;
      }
      this.progress(0);
    }
    const last = slopeAt(right, steps.at(-1)!);
    if (!last) return { levels: zeros, mismatch: new Ball(state.value, 0n, exp) };
    const mismatch = state.slope * last.den - state.value * last.num;
    return { levels: zeros + (mismatch <= 0n ? 1 : 0), mismatch: new Ball(mismatch, 0n, exp) };
  }
}
