import { expect, test } from "vitest";
import { fitSpline, splineAt } from "../../src/numerics/spline.ts";

test("a spline gives back a cubic, up to the edges of its grid", () => {
  const f = (x, y, z) => (x ** 3 - 2 * x + 1) * (y * y - 3) * (z ** 3 + z) + x * y ** 3 - z * z;
  const values = Float64Array.from({ length: 5 * 6 * 7 }, (_, i) =>
    f(Math.floor(i / 42), Math.floor(i / 7) % 6, i % 7),
  );
  const spline = fitSpline(values, [5, 6, 7]);
  for (const point of [
    [0, 0, 0],
    [4, 5, 6],
    [0.3, 4.9, 2.5],
    [3.7, 0.1, 5.8],
  ])
    expect(splineAt(spline, ...point)).toBeCloseTo(f(...point), 7);
});
