/** Every function of balls against MPFR: the ball must hold the true value, and be no wider than it need be. */
import fc from "fast-check";
import { init } from "gmp-wasm";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/core/errors.ts";
import { Ball, Indeterminate } from "../../src/numbers/ball.ts";
import { atan, cos, exp, log, pi, power, sin } from "../../src/numbers/elementary.ts";
import { erf, erfc } from "../../src/numbers/erf.ts";
import { gamma, polygamma } from "../../src/numbers/gamma.ts";
import { asinh, atanh, sinh, tanh } from "../../src/numbers/hyperbolic.ts";
import { bitLength } from "../../src/numbers/integer.ts";
import { holds } from "../support/numbers.js";

const { binding: gmp } = await init();
const NEAREST = 0;

/** MPFR's function `name` of exact balls, as a ball of one unit in the last of `bits` places. */
function mpfr(name, args, bits) {
  const [result, ...operands] = [bits, ...args.map(({ mid }) => bitLength(mid) + 2)].map((precision) => {
    const number = gmp.mpfr_t();
    gmp.mpfr_init2(number, precision);
    return number;
  });
  args.forEach(({ mid, exp }, i) =>
    gmp.mpfr_set_string(operands[i], `${mid.toString(16)}p${exp}`, 16, NEAREST),
  );
  const isExact = gmp[`mpfr_${name}`](result, ...operands, NEAREST) === 0;
  const mantissa = gmp.mpz_t();
  gmp.mpz_init(mantissa);
  const places = gmp.mpfr_get_z_2exp(mantissa, result);
  const text = gmp.mpz_to_string(mantissa, 10);
  gmp.mpz_clear(mantissa);
  for (const number of [result, ...operands]) gmp.mpfr_clear(number);
  return new Ball(BigInt(text), isExact ? 0n : 1n, text === "0" ? 0 : places);
}

function expectOverlap(ball, reference) {
  expect(ball.sub(reference, bitLength(ball.mid) + bitLength(reference.mid) + 64).sign).toBe(0);
}

/** Exact balls of size 2^least to 2^most. */
function points({ least, most, isPositive }) {
  const mantissas = fc.oneof(fc.bigInt(1n, 300n), fc.bigInt(1n, 2n ** 200n));
  const sizes = fc.oneof(
    fc.integer({ min: least, max: most }),
    fc.integer({ min: -3, max: Math.min(most, 5) }),
  );
  return fc
    .tuple(mantissas, sizes, fc.boolean())
    .map(([mid, size, flip]) => new Ball(flip && !isPositive ? -mid : mid, 0n, size - bitLength(mid)));
}

const precisions = fc.integer({ min: 8, max: 700 });
const isPole = (x) => x.sign < 0 && x.at(0).rad === 0n;

/** `floor`: near a zero other than the origin, accuracy is absolute. */
const FUNCTIONS = {
  exp: { f: exp, least: -2000, most: 25 },
  log: { f: log, least: -5000, most: 5000, isPositive: true },
  sin: { f: sin, least: -2000, most: 400, floor: (x) => Math.min(0, x.magnitude) },
  cos: { f: cos, least: -2000, most: 400, floor: () => 0 },
  atan: { f: atan, least: -2000, most: 2000 },
  sinh: { f: sinh, least: -2000, most: 25 },
  tanh: { f: tanh, least: -2000, most: 200 },
  asinh: { f: asinh, least: -2000, most: 2000 },
  atanh: { f: atanh, least: -2000, most: 0 },
  erf: { f: erf, least: -2000, most: 200 },
  erfc: { f: erfc, least: -200, most: 13 },
  gamma: { f: gamma, least: -200, most: 20, avoids: isPole },
  digamma: { f: (x, bits) => polygamma(0, x, bits), least: -200, most: 9, avoids: isPole, floor: () => 0 },
};

describe.each(Object.entries(FUNCTIONS))("%s", (name, { f, avoids = () => false, floor, ...range }) => {
  const allowed = points(range).filter((x) => !avoids(x));

  it("holds the true value of a point, to all but two of the bits asked for", () => {
    const property = fc.property(allowed, precisions, (x, bits) => {
      const [ball, reference] = [f(x, bits), mpfr(name, [x], bits + 80)];
      expectOverlap(ball, reference);
      const size = Math.max(reference.magnitude, floor?.(x) ?? -Infinity);
      expect(ball.spread.magnitude).toBeLessThanOrEqual(size - bits + 3);
    });
    holds(property, 60);
  });

  it("holds the values throughout a wide ball", () => {
    const widths = fc.integer({ min: -1, max: 60 });
    const property = fc.property(allowed, precisions, widths, (x, bits, known) => {
      const fine = x.at(x.exp - 64);
      const wide = new Ball(fine.mid, 1n << BigInt(bitLength(fine.mid) - known - 2), fine.exp);
      let ball;
      try {
        ball = f(wide, bits);
      } catch (error) {
        if (error instanceof Indeterminate) fc.pre(false);
        throw error;
      }
      for (const point of [x, ...wide.ends]) expectOverlap(ball, mpfr(name, [point], bits + 80));
    });
    holds(property, 30);
  });

  it("loses few bits of a narrow ball", () => {
    const x = new Ball((3n << 200n) / 7n, 1n << 50n, -200);
    expect(f(x, 300).accuracy).toBeGreaterThan(x.accuracy - 8);
  });

  it("agrees at 2,000 digits", () => {
    const [x, bits] = [new Ball((5n << 6700n) / 7n, 0n, -6700), 6700];
    const ball = f(x, bits);
    expectOverlap(ball, mpfr(name, [x], bits + 20));
    expect(ball.accuracy).toBeGreaterThan(bits - 3);
  });
});

it("gives pi at any precision, in any order", () => {
  holds(
    fc.property(fc.integer({ min: 2, max: 5000 }), (bits) => {
      expectOverlap(pi(bits), mpfr("const_pi", [], bits + 80));
      expect(pi(bits).accuracy).toBeGreaterThan(bits - 3);
    }),
    30,
  );
});

it("raises to real powers", () => {
  const bases = points({ least: -300, most: 300, isPositive: true });
  holds(
    fc.property(bases, points({ least: -100, most: 12 }), precisions, (base, exponent, bits) => {
      const ball = power(base, exponent, bits);
      expectOverlap(ball, mpfr("pow", [base, exponent], bits + 80));
      expect(ball.accuracy).toBeGreaterThan(bits - 3);
    }),
    60,
  );
});

it("keeps gamma accurate next to a pole", () => {
  const x = new Ball((-7n << 500n) + 1n, 0n, -500);
  expectOverlap(gamma(x, 100), mpfr("gamma", [x], 200));
  expect(gamma(x, 100).accuracy).toBeGreaterThan(97);
});

it.each([1, 2, 5, 11])("gives polygamma %i at 1 as a value of zeta", (n) => {
  const factorial = new Ball(
    Array.from({ length: n }, (_, i) => BigInt(-i - 1)).reduce((a, b) => a * b, -1n),
  );
  const ball = polygamma(n, Ball.ONE, 400);
  expectOverlap(ball, mpfr("zeta", [new Ball(BigInt(n + 1))], 500).mul(factorial, 500));
  expect(ball.accuracy).toBeGreaterThan(397);
});

it("refuses what is not real, not finite or too large", () => {
  const [minusThree, huge] = [new Ball(-3n), new Ball(1n, 0n, 100)];
  for (const f of [log, atanh, gamma, FUNCTIONS.digamma.f])
    expect(() => f(minusThree, 50)).toThrow(InputError);
  for (const f of [exp, gamma]) expect(() => f(huge, 50)).toThrow(/past the limit/);
  expect(exp(huge.neg(), 50).magnitude).toBeLessThan(-1e9);
});
