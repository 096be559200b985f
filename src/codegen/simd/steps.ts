/** The table of steps that machine.wat runs. Each step acts on the accumulator, a. */

/** In the order of the jump table in machine.wat. */
const KINDS = [
  ...["horner", "start", "accumulate", "affine", "store", "divide"],
  ...["sqrt", "read", "write", "exp", "apply", "end"],
] as const;

export type Kind = (typeof KINDS)[number];

/** The points that one pass over the table serves. */
export const LANES = 16;
const SLOT_BYTES = 8 * LANES;
export const ZERO_SLOT = 0;
export const APPLIED_SLOT = 1;

/** An operation that JavaScript does for the machine, on the accumulator and these slots. */
export interface Application {
  /** A function's name, "pow", or the relation of a choice. */
  readonly name: string;
  readonly slots: readonly number[];
}

/** A program for the machine, as plain data that may go to another thread. */
export interface SimdCode {
  readonly table: Float64Array;
  readonly slots: number;
  readonly streams: number;
  readonly applications: readonly Application[];
}

interface Step {
  readonly kind: Kind;
  readonly operand: number;
  c: number;
  d: number;
}

/** Adding it changes no number, not even the sign of a zero. */
const NOTHING = -0;

export class StepList {
  private readonly steps: Step[] = [];

  add(kind: Kind, operand: number = 0, c: number = 1): void {
    this.steps.push({ kind, operand, c, d: NOTHING });
  }

  /** a c, within the last step where that rounds alike. */
  multiply(c: number): void {
    const last = this.steps.at(-1)!;
    if (last.kind === "start" && Math.abs(last.c) === 1 && last.d === 0) last.c *= c;
    else if (c !== 1) this.add("affine", 0, c);
  }

  /** a + d, likewise. */
  shift(d: number): void {
    const { kind, d: earlier } = this.steps.at(-1)!;
    if (earlier !== 0 || !["horner", "start", "affine"].includes(kind)) this.add("affine");
    this.steps.at(-1)!.d = d;
  }

  finish(): Float64Array {
    this.add("end");
    const table = new Float64Array(3 * this.steps.length);
    const heads = new Int32Array(table.buffer);
    for (const [i, { kind, operand, c, d }] of this.steps.entries()) {
      const unit = kind === "apply" ? 1 : kind === "read" || kind === "write" ? 4 : SLOT_BYTES;
      heads.set([KINDS.indexOf(kind), unit * operand], 6 * i);
      table.set([c, d], 3 * i + 1);
    }
    return table;
  }
}
