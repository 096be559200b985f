/** Estimated numbers of any size as text. */
import type { Ball } from "../numbers/ball.ts";
import { BITS_PER_DIGIT } from "../numbers/decimal.ts";
import { digitsOf, PLAIN_MAGNITUDE } from "./evaluate.ts";
import { bitsFor, earned } from "../report/earned.ts";

/** At most `digits` digits, and only those that the radius allows. What cannot be told from zero is 0. */
export function numeralOf(estimate: Ball, digits: number): string {
  if (estimate.sign === 0) return "0";
  if (Math.abs(estimate.magnitude) <= PLAIN_MAGNITUDE) {
    // 0.999... is rounded up to a numeral with one digit too many.
    const { value } = earned(estimate, digits);
    const isCarried = /^-?[0.]*([\d.]*)/.exec(value)![1]!.replace(".", "").length > digits;
    return isCarried ? value.replace(/(?:\.0|(\.\d+)0)(?=e|$)/, "$1") : value;
  }
  const known = Math.max(1, Math.floor(estimate.accuracy / BITS_PER_DIGIT) - 1);
  return digitsOf(estimate, Math.min(digits, known), bitsFor(digits)).value;
}

/** The same without the zeros at its end, for a position or a value that was typed. */
export function shortNumeralOf(estimate: Ball, digits: number): string {
  return numeralOf(estimate, digits).replace(/(?:\.0*|(\.\d*?[1-9])0*)(?=e|$)/, "$1");
}
