/** The long reference cases of `instanton` and `roll`: node bench/checks/radial.js */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { instanton, roll } from "../../dist/index.js";

const { cases } = JSON.parse(readFileSync(new URL("../../test/data/roll.json", import.meta.url), "utf8"));

function check(name, miss, allowed) {
  console.log(`${name}: ${Math.abs(miss).toExponential(1)}, of ${allowed.toExponential(1)} allowed`);
  assert(Math.abs(miss) <= allowed, name);
}

for (const { options, curves } of cases) {
  const result = await roll({ ...options, times: [1, 2, 4, 8], method: "split-operator", curves: "exact" });
  const name = `split-operator in d = ${options.dim}`;
  for (const [i, t] of result.times.entries())
    check(`${name} at t = ${t}`, result.curves.exact[i] - curves.exact[t], 1e-6);
  check(`${name}, norm`, result.conservation.norm, 1e-11);
  check(`${name}, energy`, result.conservation.energy, 1e-7);
}

const { curves, errors } = await roll("-r^2/2", { width: 0.5, times: 0.7, method: "split-operator" });
const spread = 1 / 2 + Math.sinh(0.7) ** 2;
check("split-operator in an inverted oscillator", curves.exact[0] / spread - 1, Math.min(errors.exact, 1e-6));

for (const [dim, potential] of [
  [3, "-2 exp(-r)/r"],
  [2, "(1 - r^2) exp(-r^2)"],
]) {
  const { determinant } = await instanton({ dim, potential, digits: 9 });
  const other = await instanton({ dim, potential, method: "spectrum" });
  const allowed = Math.min(other.errors.determinant, 1e-5 * Math.abs(determinant));
  check(`the two routes in d = ${dim} for ${potential}`, other.determinant - determinant, allowed);
}
