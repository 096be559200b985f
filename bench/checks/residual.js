/**
 * Checks a written action against the differential equation that defines it, order by order, at a random point
 * modulo a prime. It reads the CSV file, and shares neither code nor the recursion with the program. The
 * equation has one solution, so a wrong coefficient passes about once in 100,000 runs at most.
 */
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import {
  add,
  fromDigits,
  inverse,
  line,
  mod,
  multiply,
  power,
  raise,
  random,
  scale,
  times,
} from "./field.js";

/** A coefficient as a map from its monomials to their residues. */
function termsOf(text, { prepare = (same) => same, expand }) {
  const terms = new Map();
  for (const term of prepare(text)
    .replace(/[()"]/g, "")
    .split(/ (?=[-+] )/)) {
    const [above, below = ""] = term
      .replace(/^[-+] ?/, "")
      .split("/")
      .map((side) => side.split("*"));
    const integer = (side) => (/^\d/.test(side[0] ?? "") ? fromDigits(side.shift()) : 1);
    const coefficient = times(
      mod(term[0] === "-" ? -integer(above) : integer(above)),
      inverse(integer(below)),
    );
    const factors = [
      ...above,
      ...[...below].map((factor) => (factor.includes("^") ? factor.replace("^", "^-") : `${factor}^-1`)),
    ];
    for (const part of expand?.(factors) ?? [{ weight: 1, factors }]) {
      const key = part.factors.join("*");
      terms.set(key, mod((terms.get(key) ?? 0) + times(coefficient, part.weight)));
    }
  }
  return terms;
}

/** Evaluates monomials to second order along one direction of x or xbar. */
function probe(model, point, direction) {
  const moved = point.map((value, i) => line(value, i === direction ? 1 : 0, 3));
  const [x, xbar] = [moved.slice(0, model.dimension), moved.slice(model.dimension)];
  const known = new Map([["", [1, 0, 0]]]);
  const factorAt = (factor) => {
    if (!known.has(factor)) {
      const [name, exponent = 1] = factor.split("^");
      known.set(factor, power(name === "xbar" ? xbar[0] : model.named(name, x, xbar), Number(exponent)));
    }
    return known.get(factor);
  };
  return (monomial) => monomial.split("*").map(factorAt).reduce(multiply);
}

export async function solvesTheEquation(path, model, order) {
  const { dimension } = model;
  const [point, eps] = [Array.from({ length: 2 * dimension }, random), random()];
  const probes = point.map((_, direction) => probe(model, point, direction));
  /** jets[direction][m] is the sum over k of eps^(m-k) W[m,k]; and weighted[m] that with the factor m + k + 1. */
  const jets = probes.map(() => Array(order).fill([0, 0, 0]));
  const weighted = Array(order).fill(0);
  for await (const row of createInterface({ input: createReadStream(path) })) {
    const [start, m, k] =
      /^(\d+),(\d+),/.exec(row.slice(0, 20))?.map((text, i) => (i ? Number(text) : text.length)) ?? [];
    if (!start) continue;
    const terms = termsOf(row.slice(start), model);
    for (const [direction, at] of probes.entries()) {
      let sum = [0, 0, 0];
      for (const [monomial, coefficient] of terms)
        if (coefficient) sum = add(sum, scale(coefficient, at(monomial)));
      const jet = scale(raise(eps, m - k), dimension === 1 ? multiply(sum, at(`xbar^${2 * k}`)) : sum);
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
