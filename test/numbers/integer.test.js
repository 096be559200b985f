import fc from "fast-check";
import { expect, test } from "vitest";
import { bitLength, factorial, floorDivide, gcd, integerRoot, log2 } from "../../src/numbers/integer.ts";
import { holds } from "../support/numbers.js";

const sized = fc
  .integer({ min: 0, max: 2500 })
  .chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
const nearPowers = fc
  .tuple(fc.nat(2500), fc.bigInt(-1n, 1n))
  .map(([bits, offset]) => 2n ** BigInt(bits) + offset);
const integers = fc.oneof(sized, nearPowers);

function euclid(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

test("bitLength and log2 agree with the binary text", () => {
  holds(
    fc.property(integers, (n) => {
      const length = n === 0n ? 0 : n.toString(2).replace("-", "").length;
      expect(bitLength(n)).toBe(length);
      if (n !== 0n) expect(Math.abs(log2(n) - (length - 0.5))).toBeLessThanOrEqual(0.5);
    }),
    2000,
  );
});

test("Lehmer's gcd is Euclid's", () => {
  holds(
    fc.property(integers, integers, integers, (a, b, c) => gcd(a * c, b * c) === euclid(a * c, b * c)),
    1000,
  );
});

test("integerRoot is the floor of the root", () => {
  holds(
    fc.property(integers, fc.integer({ min: 1, max: 9 }), fc.bigInt(-1n, 1n), (base, degree, offset) => {
      const k = BigInt(degree);
      const n = (base < 0n ? -base : base) ** k + offset + 1n;
      const root = integerRoot(n, degree);
      return root ** k <= n && n < (root + 1n) ** k;
    }),
  );
});

test("floorDivide rounds down, and factorial multiplies up", () => {
  expect([-7n, -6n, 7n].map((n) => floorDivide(n, 3n))).toEqual([-3n, -2n, 2n]);
  expect([0, 1, 25].map(factorial)).toEqual([1n, 1n, 15511210043330985984000000n]);
});
