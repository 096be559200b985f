/** The chain of oscillators. main.js describes a job. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { python } from "../peers.js";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const data = JSON.parse(readFileSync(path("../../test/data/chain.json"), "utf8"));

const peerOf = (name, script, ...args) =>
  python({ name, debian: "python3-scipy" }, script, ...args.map(String));

function job(flags, agree, more) {
  return {
    args: ["chain", ...flags.split(" "), "--format", "json"],
    agree: (theirs, ours) => agree(JSON.parse(ours), theirs?.split(" ").map(Number)),
    ...more,
  };
}

const isNear = ({ energy, error }, truth) => Math.abs(energy - truth) < 4 * error && error < 0.02;
const matches = (levels, truths, unit) =>
  levels.every(({ energy }, n) => Math.abs(energy - truths[n]) < unit);

export default [
  job("--levels 0 --nodes 72 --samples 4", ({ levels }) => isNear(levels[0], data.ring[0])),
  job(
    "--nodes 144 --samples 8 --bases 16 --time 1 --steps 8 --levels 0",
    ({ levels }, [energy, error]) =>
      isNear(levels[0], data.ring[0]) && Math.abs(energy - data.ring[0]) < 5 * error,
    { peer: peerOf("NumPy", "stochastic-basis.py", 144, 8, 16, 1, 8) },
  ),
  job("--method lanczos --quanta 8", ({ levels }, theirs) => matches(levels.slice(0, 2), theirs, 1e-8), {
    peer: peerOf("SciPy", "product-basis.py", 9, 8),
  }),
  job("--method lanczos --quanta 11 --levels 0..10", ({ levels }) => matches(levels, data.ring, 5e-7), {
    isLong: true,
  }),
  job("--method lanczos --quanta 9 --ends open", ({ levels }) => matches(levels, data.open, 5e-6), {
    isLong: true,
  }),
  ...Object.entries(data.perSite).map(([sites, energy]) =>
    job(
      `--method lanczos --levels 0 --quanta 8 --sites ${sites}`,
      ({ levels }) => matches(levels, [sites * energy], sites * 5e-9),
      {
        isLong: true,
      },
    ),
  ),
];
