/**
 * Checks each coefficient of a written action by its value at a random point. The value that it should have comes
 * from the recursion, (14) and (15) of the SPEEDUP paper, run on the numbers that are the Taylor coefficients of V
 * there. They are taken modulo a prime, so the comparison is exact. No code is shared with the program.
 */
import { inverse, line, mod, random, times } from "./field.js";
import { Jets } from "./jets.js";
import { coefficientsIn, probe } from "./written.js";

/**
 * A space says how x and xbar act on functions of its variables y. Each has `metric`, with the terms [i, j, g] of
 * dy[i].dy[j], and `drift`, with the terms [i, b] of the Laplacian of y[i]. `along` has the terms of xbar.dy[i].
 */
function cartesian(model, x, xbar, order) {
  const jets = new Jets(2 * x.length, x.length, 2 * order);
  const flat = (first) => ({
    metric: x.map((_, i) => [first + i, first + i, jets.of([[[], 1]])]),
    drift: [],
  });
  const deviation = (i) => jets.of([[[...Array(x.length + i).fill(0), 1], 1]]);
  const terms =
    model.taylorTerms?.(2 * order - 2) ??
    model.potential([line(x[0], 1, 2 * order - 1)]).map((value, j) => [[j], value]);
  return {
    jets,
    potential: jets.of(terms),
    x: flat(0),
    xbar: flat(x.length),
    along: x.map((_, i) => [i, deviation(i)]),
    deviations: xbar,
  };
}

/** The variables are the displacement of r2 = x.x, s = x.xbar and rbar2 = xbar.xbar. */
function central(model, x, xbar, order) {
  const jets = new Jets(3, 1, 2 * order);
  const dot = (a, b) => mod(a.reduce((total, component, i) => total + times(component, b[i]), 0));
  const r2 = (factor) =>
    jets.of([
      [[], factor * dot(x, x)],
      [[1], factor],
    ]);
  const s = (factor) => jets.of([[[0, 1], factor]]);
  const rbar2 = (factor) => jets.of([[[0, 0, 1], factor]]);
  const twiceD = jets.of([[[], 2 * model.dimension]]);
  return {
    jets,
    potential: jets.of(model.radial(line(dot(x, x), 1, 2 * order - 1)).map((value, j) => [[j], value])),
    x: {
      metric: [
        [0, 0, r2(4)],
        [0, 1, s(2)],
        [1, 0, s(2)],
        [1, 1, rbar2(1)],
      ],
      drift: [[0, twiceD]],
    },
    xbar: {
      metric: [
        [2, 2, rbar2(4)],
        [2, 1, s(2)],
        [1, 2, s(2)],
        [1, 1, r2(1)],
      ],
      drift: [[2, twiceD]],
    },
    along: [
      [0, s(2)],
      [1, rbar2(1)],
    ],
    deviations: [dot(x, xbar), dot(xbar, xbar)],
  };
}

/** The products that make up the Laplacian of w; and its gradient, by its upper and its lower components. */
function differentiated(jets, { metric, drift }, w, degree) {
  const variables = [...new Set(metric.map(([i]) => i))];
  const by = (...indices) => indices.reduce((jet, i) => jets.derivative(jet, i), w);
  const rowOf = (row) => metric.filter(([i]) => i === row).map(([, j, g]) => [1, g, by(j)]);
  return {
    laplacian: [...metric.map(([i, j, g]) => [1, g, by(i, j)]), ...drift.map(([i, b]) => [1, b, by(i)])],
    lower: variables.map((i) => by(i)),
    upper: variables.map((i) => jets.sum(rowOf(i), degree)),
  };
}

/** Minus the dot products of the gradients [l][r] and [m-l][k-r]. A mirror pair comes once, doubled. */
function* dots(table, m, k) {
  for (let l = 0; 2 * l <= m; l++) {
    for (let r = Math.max(0, k - m + l); r <= Math.min(k, l); r++) {
      const [a, b] = [table[l][r], table[m - l][k - r]];
      for (const [i, lower] of a.lower.entries())
        if (lower.keys.length > 0 && b.upper[i].keys.length > 0)
          yield [2 * l < m ? -2 : -1, lower, b.upper[i]];
    }
  }
}

/** The values of W[m,k]. Each row takes two more derivatives, so row m needs the degree 2 (order - 1 - m). */
function valuesOf({ jets, potential, x, xbar, along, deviations }, order) {
  const alongDeviation = (w, weight, degree) =>
    jets.sum(
      along.map(([i, v]) => [weight, v, jets.derivative(w, i)]),
      degree,
    );
  const [values, byX, byXbar] = [[], [], []];
  let diagonal = potential;
  for (let m = 0; m < order; m++) {
    const degree = 2 * (order - 1 - m);
    if (m > 0)
      diagonal = alongDeviation(
        alongDeviation(diagonal, 1, degree + 1),
        inverse(2 * m * (2 * m + 1)),
        degree,
      );
    for (const table of [values, byX, byXbar]) table.push([]);
    for (let k = m, w = diagonal; k >= 0; k--) {
      if (k < m) {
        const weight = inverse(8 * (m + k + 1));
        const products = [
          ...byX[m - 1][k].laplacian,
          ...byXbar[m][k + 1].laplacian,
          ...dots(byX, m - 2, k),
          ...dots(byXbar, m - 1, k + 1),
        ];
        w = jets.sum(
          products.map(([factor, a, b]) => [factor * weight, a, b]),
          degree,
        );
      }
      values[m][k] = jets.valueAt(w, deviations);
      byX[m][k] = differentiated(jets, x, w, degree);
      byXbar[m][k] = differentiated(jets, xbar, w, degree);
    }
  }
  return values;
}

export async function hasTheRightValues(path, model, order) {
  const [x, xbar] = [0, 1].map(() => Array.from({ length: model.dimension }, random));
  const space = model.radial && model.dimension > 1 ? central : cartesian;
  const values = valuesOf(space(model, x, xbar, order), order);
  const at = probe(
    model,
    [...x, ...xbar].map((value) => [value]),
  );
  let count = 0;
  for await (const coefficient of coefficientsIn(path, model)) {
    if (at(coefficient)[0] !== values[coefficient.m]?.[coefficient.k]) return false;
    count++;
  }
  return count === values.flat().length;
}
