import fc from "fast-check";
import { expect, test } from "vitest";
import { Limbs } from "../../src/codegen/limbs.ts";
import { abs } from "../../src/numbers/integer.ts";

const [BITS, ORDER] = [200, 30];
const integer = fc
  .tuple(fc.bigInt(-(2n ** 400n), 2n ** 400n), fc.nat(420))
  .map(([n, cut]) => n / 2n ** BigInt(cut));
const series = fc.array(integer, { minLength: ORDER + 1, maxLength: ORDER + 1 });

test("a convolution on limbs is within a unit of that on BigInts, and exact if nothing is dropped", () => {
  const limbs = new Limbs(2, ORDER, BITS);
  const law = (a, b, unit) => {
    limbs.begin();
    for (let k = 0; k <= ORDER; k++) {
      limbs.put(0, k, a[k]);
      limbs.put(1, k, b[k]);
      const exact = a.slice(0, k + 1).reduce((sum, term, j) => sum + term * b[k - j], 0n);
      if (k < 10) continue;
      expect(limbs.sum(0, 1, k, 0)).toBe(exact);
      expect(abs(limbs.sum(0, 1, k, unit) - exact)).toBeLessThan(2n ** BigInt(unit));
    }
  };
  fc.assert(fc.property(series, series, fc.nat(900), law));
});

test("a coefficient that is too long leaves the sum to the caller", () => {
  const limbs = new Limbs(1, ORDER, BITS);
  limbs.begin();
  for (let k = 0; k <= ORDER; k++) limbs.put(0, k, k === 3 ? 2n ** 1000n : 1n);
  expect(limbs.sum(0, 0, ORDER, 0)).toBeUndefined();
});
