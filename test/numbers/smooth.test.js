import fc from "fast-check";
import { expect, test } from "vitest";
import { BATCH, formFiller, GAP } from "../../src/numbers/fractions.ts";
import { abs, toBigInt } from "../../src/numbers/integer.ts";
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

/** Checks each text that the kernel gives against Euclid and BigInt's own digits, and says how many it gave. */
function filled(numerators, denominator) {
  const form = numerators.map((_, i) => `λ${"x".repeat(i)}${GAP}/${GAP}.${GAP}`).join("");
  const texts = formFiller(denominator)(form, numerators);
  for (const [i, text] of texts.entries()) {
    const { num, den } = Rational.of(abs(numerators[i]), denominator);
    expect(text).toBe(num === 1n || den === 1n ? "" : `λ${"x".repeat(i)}${num}/${den}.`);
  }
  return texts.filter(Boolean).length;
}

test("the digits of a batch of fractions are those of their lowest terms", () => {
  let count = 0;
  const agree = (shared, below, parts) => {
    const numerators = parts.map(
      ([isShared, above, other]) => (isShared ? shared : 1n) * above * (other || 1n),
    );
    count += filled(numerators, shared * below);
  };
  const batches = fc.array(fc.tuple(fc.boolean(), products, fc.bigInt()), { minLength: 1, maxLength: BATCH });
  holds(fc.property(products, products, batches, agree), 600);
  expect(count).toBeGreaterThan(100);
});

test("the same holds next to every carry, and on both sides of the largest size", () => {
  for (let digits = 8n; digits < 1230n; digits += 61n) {
    const edges = [10n ** digits, 2n ** (3n * digits)].flatMap((n) => [n - 1n, n + 1n, 7n * n, -11n * n]);
    expect(filled(edges, 2n ** 24n * 15n ** digits * 509n ** 3n)).toBe(digits < 1030n ? edges.length : 0);
  }
  expect([-1n, 1n].map((step) => filled([2n ** 4096n + step], 14n))).toEqual([1, 0]);
});

test("a whole double becomes the same BigInt", () => {
  holds(fc.property(fc.maxSafeInteger(), (n) => void expect(toBigInt(n)).toBe(BigInt(n))));
});
