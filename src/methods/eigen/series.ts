/** Sums the power series of one solution in integers, with a bound on every rounding and on the tail. */
import { type Progress, SILENT } from "../../core/progress.ts";
import { Ball } from "../../numbers/ball.ts";
import { abs, bitLength } from "../../numbers/integer.ts";
import { type Equation, SLOT, UPWARD, wavenumber } from "./equation.ts";

/** psi and dpsi/dt at one point. */
export interface State<T> {
  readonly value: T;
  readonly slope: T;
}

/** A solution at t = -1 and at t = 1. */
export interface Ends {
  readonly left: State<Ball>;
  readonly right: State<Ball>;
}

/** Once rounding errors have grown by this many bits, the bits that they have spoilt are dropped. */
const SPOILT_BITS = 64;
const NOISE = 2 ** (SPOILT_BITS + 32);
/** Terms no larger than this, in units of the last place, count as part of the tail. */
const NEGLIGIBLE = 256n;
const TERMS_PER_REPORT = 256;
/** A term is wrong by less than this: 2 from the kernel, and 1 from a shortened w[0]. */
const ROUNDING = 3;

export interface SeriesOptions {
  /** Sum just this many terms, and bound no tail. */
  readonly terms?: number;
  readonly progress?: Progress;
}

/** The next term from the kernel, with its window of earlier terms and the errors that they carry. */
class Terms {
  private readonly equation: Equation;
  private readonly inputs: bigint[];
  /** inputs[window + j] is a[i - 1 - j], and errors[j] bounds its error. */
  private readonly window: number;
  private readonly errors: number[];

  constructor(equation: Equation, start: State<bigint>) {
    const { divisor, shift, weights } = equation;
    this.equation = equation;
    this.inputs = [
      0n,
      divisor,
      BigInt(shift),
      ...weights,
      start.slope,
      start.value,
      ...weights.slice(1).fill(0n),
    ];
    this.window = SLOT.weights + weights.length;
    this.errors = new Array<number>(weights.length + 1).fill(0);
  }

  get span(): number {
    return this.errors.length;
  }

  /** A bound on the error of the latest term. */
  get error(): number {
    return this.errors[0]!;
  }

  next(i: number, index: bigint): bigint {
    const { inputs, errors, window } = this;
    const { kernel, sizes } = this.equation;
    inputs[SLOT.index] = index;
    const term = kernel(inputs);
    let inherited = 0;
    for (let j = sizes.length; j > 0; j--) {
      inherited += sizes[j - 1]! * errors[j]!;
      errors[j] = errors[j - 1]!;
      inputs[window + j] = inputs[window + j - 1]!;
    }
    errors[0] = (inherited / (i * (i - 1)) + ROUNDING) * UPWARD;
    inputs[window] = term;
    return term;
  }

  drop(bits: number): void {
    for (let j = 0; j < this.span; j++) {
      this.inputs[this.window + j]! >>= BigInt(bits);
      this.errors[j] = (this.errors[j]! / 2 ** bits + 1) * UPWARD;
    }
  }

  /** Cuts w[0] to the bits that still reach a term. No later term may exceed those in the window. */
  shorten(): void {
    const { inputs } = this;
    const largest = inputs.slice(this.window).reduce((all, term) => all | abs(term), 0n);
    const spare = inputs[SLOT.shift]! - BigInt(bitLength(largest) + 4 * SPOILT_BITS);
    if (spare <= 0n) return;
    inputs[SLOT.weights]! >>= spare;
    inputs[SLOT.shift]! -= spare;
  }

  /** A bound on the true terms in the window, once they are all negligible. */
  residue(): number | undefined {
    for (let j = this.window; j < this.inputs.length; j++) {
      if (this.inputs[j]! > NEGLIGIBLE || this.inputs[j]! < -NEGLIGIBLE) return undefined;
    }
    return Number(NEGLIGIBLE) + Math.max(...this.errors);
  }
}

/** From this index on, each term is at most half the largest in the window before it. */
function halvingIndex(equation: Equation): number {
  return Math.SQRT2 * wavenumber(equation, 1) + 2;
}

/** The solution that starts from `start` at t = 0. "Rounding" and "Tail" in docs/proofs.md. */
export function sumSeries(
  equation: Equation,
  start: State<bigint>,
  { terms, progress = SILENT }: SeriesOptions = {},
): Ends {
  const series = new Terms(equation, start);
  const halving = halvingIndex(equation);
  /** The sums of a[i] and of i a[i], over even and over odd i. */
  let sums = [start.value, start.slope, 0n, start.slope];
  let [valueError, slopeError, exp] = [0, 0, 0];
  for (let i = 2; i !== terms; i++) {
    const index = BigInt(i);
    const term = series.next(i, index);
    if (term !== 0n) {
      sums[i & 1]! += term;
      sums[2 + (i & 1)]! += index * term;
    }
    valueError = (valueError + series.error) * UPWARD;
    slopeError = (slopeError + i * series.error) * UPWARD;
    if (series.error > NOISE) {
      series.drop(SPOILT_BITS);
      sums = sums.map((sum) => sum >> BigInt(SPOILT_BITS));
      valueError = valueError / 2 ** SPOILT_BITS + 2;
      slopeError = slopeError / 2 ** SPOILT_BITS + 2;
      exp += SPOILT_BITS;
    }
    const residue = terms === undefined && i >= halving ? series.residue() : undefined;
    if (residue !== undefined) {
      valueError += residue * series.span;
      slopeError += residue * series.span * (i + 2 * series.span);
      break;
    }
    if (i % TERMS_PER_REPORT !== 0) continue;
    if (i >= halving) series.shorten();
    progress(Math.min(1, i / (2.5 * halving)));
  }
  const [even, odd, evenSlope, oddSlope] = sums as [bigint, bigint, bigint, bigint];
  const ball = (mid: bigint, error: number): Ball => new Ball(mid, BigInt(Math.ceil(error * UPWARD)), exp);
  return {
    left: { value: ball(even - odd, valueError), slope: ball(oddSlope - evenSlope, slopeError) },
    right: { value: ball(even + odd, valueError), slope: ball(evenSlope + oddSlope, slopeError) },
  };
}

/** The terms themselves, as far as they matter, with no bounds. */
export function seriesTerms(equation: Equation, start: State<bigint>): bigint[] {
  const series = new Terms(equation, start);
  const terms = [start.value, start.slope];
  const halving = halvingIndex(equation);
  do terms.push(series.next(terms.length, BigInt(terms.length)));
  while (terms.length < halving || series.residue() === undefined);
  return terms.slice(0, Math.max(2, terms.length - series.span));
}
