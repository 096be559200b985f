/** A = L L' for a positive definite band matrix. */
import type { Band } from "./band.ts";

export class Cholesky {
  private readonly lower: Band;

  constructor({ size, width, entries }: Band) {
    const l = entries.slice();
    const place = (i: number, j: number): number => i * (width + 2) - j;
    for (let i = 0; i < size; i++) {
      const first = Math.max(0, i - width);
      for (let j = first; j <= i; j++) {
        let rest = l[place(i, j)]!;
        for (let k = first; k < j; k++) rest -= l[place(i, k)]! * l[place(j, k)]!;
        l[place(i, j)] = j < i ? rest / l[place(j, j)]! : Math.sqrt(rest);
      }
    }
    this.lower = { size, width, entries: l };
  }

  /** Replaces x by L^-1 x. Its entries before `first` are zero. */
  forward(x: Float64Array, first: number = 0): Float64Array {
    const { width, entries } = this.lower;
    for (let i = first; i < x.length; i++) {
      const row = i * (width + 1);
      let rest = x[i]!;
      for (let k = Math.min(i, width); k > 0; k--) rest -= entries[row + k]! * x[i - k]!;
      x[i] = rest / entries[row]!;
    }
    return x;
  }

  /** Replaces x by A^-1 x. */
  solve(x: Float64Array): Float64Array {
    const { size, width, entries } = this.lower;
    this.forward(x);
    for (let i = size - 1; i >= 0; i--) {
      const row = i * (width + 1);
      const value = (x[i]! /= entries[row]!);
      for (let k = Math.min(i, width); k > 0; k--) x[i - k]! -= entries[row + k]! * value;
    }
    return x;
  }
}
