/**
 * Checks a written action against the differential equation that defines it, order by order, at a random point
 * modulo a prime. It reads the CSV file, and shares neither code nor the recursion with the program. The
 * equation has one solution, so a wrong coefficient passes about once in 100,000 runs at most.
 */
import { add, line, mod, raise, random, scale, times } from "./field.js";
import { coefficientsIn, probe } from "./written.js";

export async function solvesTheEquation(path, model, order) {
  const { dimension } = model;
  const [point, eps] = [Array.from({ length: 2 * dimension }, random), random()];
  // Each probe moves one of the coordinates or deviations, to second order.
  const probes = point.map((_, direction) =>
    probe(
      model,
      point.map((value, i) => line(value, i === direction ? 1 : 0, 3)),
    ),
  );
  /** jets[direction][m] is the sum over k of eps^(m-k) W[m,k]; and weighted[m] that with the factor m + k + 1. */
  const jets = probes.map(() => Array(order).fill([0, 0, 0]));
  const weighted = Array(order).fill(0);
  for await (const coefficient of coefficientsIn(path, model)) {
    const { m, k } = coefficient;
    for (const [direction, at] of probes.entries()) {
      const jet = scale(raise(eps, m - k), at(coefficient));
      jets[direction][m] = add(jets[direction][m], jet);
      if (direction === 0) weighted[m] = mod(weighted[m] + (m + k + 1) * jet[0]);
    }
  }
  const mean = model.potential(
    point.slice(0, dimension).map((x, i) => line(x, point[dimension + i], 2 * order)),
  );
  return weighted.every((value, m) => {
    let residual = 8 * (value - mean[2 * m]);
    for (const [direction, rows] of jets.entries()) {
      // A derivative by xbar lowers the order by a half.
      const top = direction < dimension ? m - 1 : m;
      residual -= times(eps, mod(2 * (rows[top]?.[2] ?? 0)));
      for (let l = 0; l < top; l++)
        residual += times(times(eps, eps), times(rows[l][1], rows[top - 1 - l][1]));
    }
    return mod(residual) === 0;
  });
}
