import fc from "fast-check";
import { expect, test } from "vitest";
import { toBigInt } from "../../src/numbers/integer.ts";
import { Rational } from "../../src/numbers/rational.ts";
import { holds } from "../support/numbers.js";

/** Powers on both sides of what a word holds and of the last round, and primes on both sides of the ceiling. */
const products = fc
  .array(
    fc.tuple(
      fc.constantFrom(2n, 3n, 5n, 7n, 47n, 509n, 521n, 2n ** 61n - 1n),
      fc.oneof(fc.bigInt(0n, 3n), fc.bigInt(0n, 60n), fc.constantFrom(30n, 31n, 52n, 53n, 900n)),
    ),
    { maxLength: 8 },
  )
  .map((powers) =>
    powers.reduce((all, [prime, exponent]) => all * prime ** (prime > 521n ? exponent % 3n : exponent), 1n),
  );

test("fractions over one denominator are those that Euclid gives", () => {
  const agree = (shared, above, below, other) => {
    const over = Rational.over(shared * below);
    for (const numerator of [shared * above * other, above, -shared, 0n])
      expect(over(numerator)).toEqual(Rational.of(numerator, shared * below));
  };
  holds(fc.property(products, products, products, fc.bigInt(), agree), 300);
});

test("a whole double becomes the same BigInt", () => {
  holds(fc.property(fc.maxSafeInteger(), (n) => void expect(toBigInt(n)).toBe(BigInt(n))));
});
