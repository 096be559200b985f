import { InputError } from "../../core/errors.ts";

/** Characters shown on each side of a marked place. */
const CONTEXT = 36;

/** An error in a formula. Its message ends with the part of the formula around offset `at`, marked. */
export class FormulaError extends InputError {
  readonly at: number;

  constructor(reason: string, source: string, at: number) {
    const shown = (from: number, to: number): string => source.slice(from, to).replace(/\p{C}/gu, " ");
    const before = (at > CONTEXT ? "..." : "") + shown(Math.max(0, at - CONTEXT), at);
    const after = shown(at, at + CONTEXT) + (at + CONTEXT < source.length ? "..." : "");
    super(`${reason}\n  ${(before + after).trimEnd()}\n  ${" ".repeat([...before].length)}^`);
    this.at = at;
  }
}
