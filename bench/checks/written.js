/** Reads an action from its CSV file, and evaluates it modulo a prime. */
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { add, fromDigits, inverse, line, mod, multiply, power, scale, times } from "./field.js";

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

export async function* coefficientsIn(path, model) {
  for await (const row of createInterface({ input: createReadStream(path) })) {
    const [start, m, k] = /^(\d+),(\d+),/.exec(row.slice(0, 20)) ?? [];
    if (start) yield { m: Number(m), k: Number(k), terms: termsOf(row.slice(start.length), model) };
  }
}

/** Evaluates W[m,k] where the coordinates, and then the deviations, are these series. */
export function probe(model, moved) {
  const [x, xbar] = [moved.slice(0, model.dimension), moved.slice(model.dimension)];
  const { length } = x[0];
  const known = new Map([["", line(1, 0, length)]]);
  const factorAt = (factor) => {
    if (!known.has(factor)) {
      const [name, exponent = 1] = factor.split("^");
      known.set(factor, power(name === "xbar" ? xbar[0] : model.named(name, x, xbar), Number(exponent)));
    }
    return known.get(factor);
  };
  return ({ k, terms }) => {
    let sum = line(0, 0, length);
    for (const [monomial, coefficient] of terms)
      if (coefficient) sum = add(sum, scale(coefficient, monomial.split("*").map(factorAt).reduce(multiply)));
    return model.dimension === 1 ? multiply(sum, factorAt(`xbar^${2 * k}`)) : sum;
  };
}
