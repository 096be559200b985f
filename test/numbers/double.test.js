import { expect, test } from "vitest";
import { Ball } from "../../src/numbers/ball.ts";
import * as doubles from "../../src/numbers/double.ts";
import { erf, erfc } from "../../src/numbers/erf.ts";
import { gamma, polygamma } from "../../src/numbers/gamma.ts";
import { fromDouble, toDouble } from "../../src/numerics/estimate.ts";

const POINTS = [-20.3, -2.7, -0.4, 1e-9, 0.3, 1, 1.49, 1.51, 2.5, 6, 11.9, 25];

test.each([
  ["erf", doubles.erf, erf],
  ["erfc", doubles.erfc, erfc],
  ["gamma", doubles.gamma, gamma],
  ...[0, 1, 2, 11].map((n) => [
    `polygamma ${n}`,
    (x) => doubles.polygamma(n, x),
    (x, bits) => polygamma(n, x, bits),
  ]),
])("%s on doubles agrees with its proved twin", (_, fast, proved) => {
  for (const x of POINTS) expect(fast(x) / toDouble(proved(fromDouble(x), 80)), `${x}`).toBeCloseTo(1, 13);
  expect(fast(NaN)).toBeNaN();
});

test("the ends of the range are reached", () => {
  expect(doubles.gamma(171) / toDouble(gamma(new Ball(171n), 80))).toBeCloseTo(1, 13);
  expect([doubles.gamma(Infinity), doubles.erf(-Infinity), doubles.erfc(Infinity)]).toEqual([
    Infinity,
    -1,
    0,
  ]);
});
