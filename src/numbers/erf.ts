/** The error function and its complement, of balls, at any precision. */
import { Ball } from "./ball.ts";
import { exp, GUARD_BITS, integer, pi, ROUGH_BITS } from "./elementary.ts";
import { log2 } from "./integer.ts";

/** Term k of a series is term k - 1 times z p/q. */
type Ratio = (k: number) => readonly [p: number, q: number];

/** The index and a bound of the first term that is negligible, and at most half the one before. */
function lastTerm(z: Ball, ratio: Ratio, bits: number): { index: number; term: Ball } {
  const size = z.abs().round(ROUGH_BITS);
  let [term, largest] = [Ball.ONE, 1];
  for (let index = 1; ; index++) {
    const [p, q] = ratio(index);
    const step = size.mul(integer(p), ROUGH_BITS).div(integer(q), ROUGH_BITS);
    term = term.mul(step, ROUGH_BITS);
    largest = Math.max(largest, term.magnitude);
    if (step.magnitude <= -1 && term.magnitude < largest - bits) return { index, term };
  }
}

/**
 * A series that starts with 1, and whose rest is no larger than the term that `lastTerm` finds. Horner's rule
 * runs in blocks over a table of powers, so that N terms take only 2 sqrt(N) long multiplications.
 */
function hypergeometric(z: Ball, ratio: Ratio, bits: number): Ball {
  const { index: last, term } = lastTerm(z, ratio, bits);
  const block = Math.ceil(Math.sqrt(last));
  const powers = [Ball.ONE];
  for (let i = 0; i < block; i++) powers.push(powers[i]!.mul(z, bits));
  let sum = powers[last % block]!;
  for (let k = last; k > 0; k--) {
    const [p, q] = ratio(k);
    if (k % block === 0) sum = sum.mul(powers[block]!, bits);
    sum = sum
      .mul(integer(p), bits)
      .div(integer(q), bits)
      .add(powers[(k - 1) % block]!, bits);
  }
  return sum.widened(term, bits);
}

/** exp(-x^2)/sqrt(pi). */
function gaussian(square: Ball, bits: number): Ball {
  return exp(square.neg(), bits).div(pi(bits).sqrt(bits), bits);
}

/** erf x = 2x exp(-x^2)/sqrt(pi) times the sum of (2x^2)^k/(2k+1)!!, whose ratios only fall. */
function convergentErf(x: Ball, bits: number): Ball {
  const square = x.mul(x, bits);
  const sum = hypergeometric(square, (k) => [2, 2 * k + 1], bits);
  return sum.mul(gaussian(square, bits), bits).mul(x, bits).scaled(1);
}

/**
 * erfc x = exp(-x^2)/(x sqrt(pi)) times the sum of (2k-1)!!/(-2x^2)^k, for x > 0. The rest is smaller than
 * the first term left out. For x^2 >= bits the terms are negligible before their ratio has risen to 1/2.
 */
function asymptoticErfc(x: Ball, bits: number): Ball {
  const square = x.mul(x, bits + 2 * Math.min(x.magnitude, ROUGH_BITS));
  const sum = hypergeometric(Ball.ONE.div(square, bits), (k) => [1 - 2 * k, 2], bits);
  return sum.mul(gaussian(square, bits), bits).div(x, bits);
}

/** x^2, roughly; Infinity past the range of a double. */
function roughSquare({ mid, exp: places }: Ball): number {
  return 4 ** (log2(mid) + places);
}

function workingBits(bits: number): number {
  return bits + GUARD_BITS + Math.ceil(Math.log2(bits));
}

function erfOfPoint(x: Ball, bits: number): Ball {
  if (x.sign < 0) return erfOfPoint(x.neg(), bits).neg();
  const work = workingBits(bits);
  if (roughSquare(x) < work) return convergentErf(x, work).round(bits);
  return Ball.ONE.sub(asymptoticErfc(x, GUARD_BITS), bits);
}

function erfcOfPoint(x: Ball, bits: number): Ball {
  const work = workingBits(bits);
  if (x.sign <= 0) return Ball.ONE.sub(erfOfPoint(x, work), bits);
  if (roughSquare(x) >= work) return asymptoticErfc(x, work).round(bits);
  const withCancelled = work + Math.ceil(roughSquare(x) * Math.LOG2E);
  return Ball.ONE.sub(convergentErf(x, withCancelled), withCancelled).round(bits);
}

/** erf or erfc of a ball. A narrow one takes the slope, at most 2 exp(-x^2)/sqrt(pi), and a wide one its ends. */
function ofBall(ofPoint: (x: Ball, bits: number) => Ball, x: Ball, bits: number): Ball {
  if (x.rad === 0n) return ofPoint(x, bits);
  if (x.spread.magnitude + Math.max(0, x.magnitude) > -GUARD_BITS)
    return Ball.hull(ofPoint(x.ends[0], bits), ofPoint(x.ends[1], bits), bits);
  const slope = gaussian(x.mul(x, 2 * ROUGH_BITS), ROUGH_BITS).scaled(1);
  return ofPoint(x.center, bits).widened(slope.mul(x.spread, ROUGH_BITS), bits);
}

export function erf(x: Ball, bits: number): Ball {
  return ofBall(erfOfPoint, x, bits);
}

/** 1 - erf x, with its relative accuracy kept for large x. */
export function erfc(x: Ball, bits: number): Ball {
  return ofBall(erfcOfPoint, x, bits);
}
