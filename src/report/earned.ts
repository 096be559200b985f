/** An estimate, written with the digits that it has earned. */
import type { Ball } from "../numbers/ball.ts";
import { BITS_PER_DIGIT, decimalExponent, decimalText, readDecimal } from "../numbers/decimal.ts";

/** An estimated number: the true one should be within `error` of `value`. */
export interface Estimated {
  value: string;
  error: string;
}

/** The precision at which to work for `digits` digits. */
export function bitsFor(digits: number): number {
  return Math.ceil(digits * BITS_PER_DIGIT) + 16;
}

/** At most `digits` digits, and none whose unit is below the radius. The error takes in the rounding. */
export function earned(estimate: Ball, digits: number): Estimated {
  const [value, radius] = [estimate.center.lower, estimate.spread.upper];
  if (estimate.isZero) return { value: "0", error: "0" };
  const decimals = Math.min(
    value.isZero ? Infinity : digits - 1 - decimalExponent(value),
    radius.isZero ? Infinity : -1 - decimalExponent(radius),
  );
  const text = decimalText(value, decimals, "nearest");
  const error = radius.add(readDecimal(text).sub(value).abs());
  return { value: text, error: error.isZero ? "0" : decimalText(error, 1 - decimalExponent(error), "up") };
}
