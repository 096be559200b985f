import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Accumulator, coefficientAt } from "../../src/algebra/polynomial/polynomial.ts";
import { ResidueProducts } from "../../src/algebra/polynomial/residue-products.ts";
import { namedVariable, Ring } from "../../src/algebra/polynomial/ring.ts";
import { primeAt } from "../../src/numbers/modular.ts";
import { Rational } from "../../src/numbers/rational.ts";
import { fractions, holds } from "../support/numbers.js";

const ringOf = (count) => new Ring(Array.from({ length: count }, (_, v) => namedVariable(`v${v}`)));

/** A polynomial from [numerator, exponents] pairs over one denominator. */
function packed(ring, { terms, denominator }) {
  const accumulator = new Accumulator();
  for (const [numerator, exponents] of terms)
    accumulator.add(ring.monomials.of([...exponents.entries()]), numerator);
  return accumulator.finish(denominator);
}

/** The slow twin: term by term, in fractions, keyed by text. */
function slowSum(summands) {
  const sums = new Map();
  for (const { weight, left, right } of summands) {
    const scale = weight.div(Rational.of(left.denominator * right.denominator));
    const products = new Map();
    for (const [a, aExponents] of left.terms) {
      for (const [b, bExponents] of right.terms) {
        const key = `${aExponents.flatMap((n, v) => (n + bExponents[v] === 0 ? [] : [v, n + bExponents[v]]))}`;
        products.set(key, (products.get(key) ?? 0n) + a * b);
      }
    }
    for (const [key, n] of products)
      sums.set(key, (sums.get(key) ?? Rational.ZERO).add(scale.mul(Rational.of(n))));
  }
  return Object.fromEntries(
    [...sums].filter(([, value]) => !value.isZero).map(([key, value]) => [key, `${value}`]),
  );
}

/** Compares the ring's sum with the twin's, and says whether residues were used. */
function compare(ring, summands) {
  const spy = vi.spyOn(ResidueProducts.prototype, "accumulate");
  const sum = ring.combine(
    summands.map(({ weight, left, right }) => ({
      weight,
      left: packed(ring, left),
      right: packed(ring, right),
    })),
  );
  const wasFast = spy.mock.results[0].value;
  spy.mockRestore();
  const entries = Array.from(sum.monomials, (monomial, i) => [
    `${ring.monomials.factors(monomial)}`,
    `${coefficientAt(sum, i)}`,
  ]);
  expect(Object.fromEntries(entries)).toEqual(slowSum(summands));
  return wasFast;
}

test.each([1, 3, 60])(
  "sums of products in %i variables agree with the twin on both sides of the threshold",
  (count) => {
    const ring = ringOf(count);
    const exponent =
      count > 3
        ? fc.oneof({ weight: 30, arbitrary: fc.constant(0) }, fc.integer({ min: -1, max: 3 }))
        : fc.integer({ min: -20, max: 40 });
    const polynomials = fc.integer({ min: 1, max: 400 }).chain((bits) =>
      fc.record({
        terms: fc.array(
          fc.tuple(
            fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)),
            fc.array(exponent, { minLength: count, maxLength: count }),
          ),
          { maxLength: 45, size: "max" },
        ),
        denominator: fc.bigInt(1n, 10n ** 6n),
      }),
    );
    const paths = new Set();
    const sums = fc.array(fc.record({ weight: fractions(4), left: polynomials, right: polynomials }), {
      minLength: 1,
      maxLength: 6,
    });
    holds(
      fc.property(sums, (summands) => void paths.add(compare(ring, summands))),
      25,
    );
    expect([...paths].sort()).toEqual([false, true]);
  },
);

const dense = (length, numerator, denominator = 1n) => ({
  terms: Array.from({ length }, (_, n) => [numerator, [n]]),
  denominator,
});

test("the bound holds when nothing cancels, at every size near a step in the number of primes", () => {
  for (let bits = 30n; bits < 50n; bits++) {
    const factor = dense(130, 2n ** bits - 1n);
    expect(compare(ringOf(1), [{ weight: Rational.of(-255), left: factor, right: factor }])).toBe(true);
  }
});

test("a denominator that one of the primes divides, and a huge weight, go the slow way", () => {
  const [plain, awkward] = [dense(60, 3n), dense(60, 5n, BigInt(primeAt(1)))];
  expect(compare(ringOf(1), [{ weight: Rational.ONE, left: plain, right: awkward }])).toBe(false);
  expect(compare(ringOf(1), [{ weight: Rational.of(2n ** 40n), left: plain, right: plain }])).toBe(false);
});
