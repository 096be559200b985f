import fc from "fast-check";
import { expect, test } from "vitest";
import { decimalEnclosure, decimalText, readDecimal } from "../../src/numbers/decimal.ts";
import { Rational } from "../../src/numbers/rational.ts";
import { exact, expectInside, fractions, holds } from "../support/numbers.js";

test("sums and products are those of the school formulas, in lowest terms", () => {
  holds(
    fc.property(fractions(90), fractions(9), (a, b) => {
      expect(a.add(b)).toEqual(Rational.of(a.num * b.den + b.num * a.den, a.den * b.den));
      expect(a.mul(b)).toEqual(Rational.of(a.num * b.num, a.den * b.den));
      expect(a.sub(a)).toEqual(Rational.ZERO);
      if (!b.isZero) expect(a.div(b).mul(b)).toEqual(a);
    }),
  );
});

test("toNumber rounds once, as reading the decimal does", () => {
  const literals = fc
    .tuple(fc.bigInt(1n, 10n ** 30n), fc.integer({ min: -360, max: 300 }))
    .map(([n, e]) => `${n}e${e}`);
  holds(
    fc.property(literals, (text) => readDecimal(text).toNumber() === Number(text)),
    2000,
  );
  for (const tie of ["9007199254740993", "9007199254740995"])
    expect(readDecimal(tie).toNumber()).toBe(Number(tie));
});

test.each([
  ["2/3", 4, ["0.6666", "0.6667", "0.6667"]],
  ["-2/3", 4, ["-0.6667", "-0.6667", "-0.6666"]],
  ["1/3e9", 12, ["3.33e-10", "3.33e-10", "3.34e-10"]],
  ["12345", -2, ["1.23e4", "1.23e4", "1.24e4"]],
  ["-1/1000", 2, ["-0.01", "0.00", "0.00"]],
])("%s to %i decimals, down, nearest and up", (value, decimals, texts) => {
  expect(["down", "nearest", "up"].map((rounding) => decimalText(exact(value), decimals, rounding))).toEqual(
    texts,
  );
});

test("printed bounds hold the interval and the printed value, within one unit of the last place", () => {
  holds(
    fc.property(fractions(60), fc.integer({ min: -10, max: 40 }), (lower, decimals) => {
      const unit = Rational.of(10).pow(-decimals);
      const upper = lower.add(unit.scaled(-8));
      const shown = decimalEnclosure(lower, upper, decimals);
      for (const value of [lower, upper, exact(shown.value)]) expectInside(shown, value);
      expect(exact(shown.upper).sub(exact(shown.lower)).compare(unit)).toBe(-1);
    }),
  );
});
