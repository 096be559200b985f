/** A wavefunction on one stretch, as a power series. Only the middles of balls count here. */
import { Ball } from "../../../numbers/ball.ts";
import { power } from "../../../numbers/elementary.ts";
import { shifted } from "../../../numbers/integer.ts";

/** psi = 2^exp t^exponent (terms[0] + terms[1] t + ...) at x = origin + length t. The length may be negative. */
export interface Segment {
  readonly origin: Ball;
  readonly length: Ball;
  readonly exponent: Ball;
  readonly terms: readonly bigint[];
  readonly exp: number;
}

export function valueOn({ origin, length, exponent, terms, exp }: Segment, x: Ball, bits: number): Ball {
  const t = x.sub(origin, bits).center.div(length, bits).center;
  const [fixed, places] = [t.at(-bits).mid, BigInt(bits)];
  const series = new Ball(
    terms.reduceRight((total, term) => ((total * fixed) >> places) + term),
    0n,
    exp,
  );
  if (exponent.isZero) return series;
  return t.sign > 0 ? series.mul(power(t, exponent, bits), bits).center : Ball.ZERO;
}

/** The integral of psi^2. */
export function weightOf({ length, exponent, terms, exp }: Segment, bits: number): Ball {
  let total = Ball.ZERO;
  for (let k = 0; k <= 2 * (terms.length - 1); k++) {
    let square = 0n;
    for (let j = Math.max(0, k + 1 - terms.length); 2 * j <= k; j++)
      square += shifted(terms[j]! * terms[k - j]!, 2 * j < k ? 1 : 0);
    const divisor = exponent.scaled(1).add(new Ball(BigInt(k + 1)), bits);
    total = total.add(new Ball(square, 0n, 2 * exp).div(divisor, bits), bits).center;
  }
  return total.mul(length.abs(), bits).center;
}
