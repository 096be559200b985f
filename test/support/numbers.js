import fc from "fast-check";
import { expect } from "vitest";
import { readDecimal } from "../../src/numbers/decimal.ts";
import { Rational } from "../../src/numbers/rational.ts";

/** Property tests are repeatable. SEED=n tries other inputs. */
export const SEED = Number(process.env.SEED ?? 1);

export function holds(property, numRuns = 200) {
  return fc.assert(property, { seed: SEED, numRuns });
}

/** A decimal or a fraction, as results give them. */
export function exact(text) {
  const [numerator, denominator = "1"] = String(text).split("/");
  return readDecimal(numerator).div(readDecimal(denominator));
}

/** One unit of the last digit of a decimal. */
export function lastPlace(text) {
  const [digits, exponent = 0] = text.split("e");
  return Rational.of(10).pow(Number(exponent) - (digits.split(".")[1] ?? "").length);
}

/** `actual` is within one unit of the last digit of `reference`, or within `tolerance`. */
export function expectDigits(actual, reference, tolerance = lastPlace(reference)) {
  const isClose = exact(actual).sub(exact(reference)).abs().compare(tolerance) <= 0;
  expect(isClose, `${actual} should be ${reference}`).toBe(true);
}

/** The exact `value` lies within a result's bounds. */
export function expectInside({ lower, upper }, value) {
  const isInside = exact(lower).compare(value) <= 0 && value.compare(exact(upper)) <= 0;
  expect(isInside, `${value.toNumber()} should lie in ${lower}..${upper}`).toBe(true);
}

export function fractions(bits) {
  const most = 2n ** BigInt(bits);
  return fc.tuple(fc.bigInt(-most, most), fc.bigInt(1n, most)).map(([num, den]) => Rational.of(num, den));
}
