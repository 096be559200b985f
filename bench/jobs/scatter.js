/** Phases, poles and levels. main.js describes a job. */
import { readFileSync } from "node:fs";
import { python } from "../peers.js";

const SCIPY = { name: "SciPy", debian: "python3-scipy" };
const { supermembrane, n4 } = JSON.parse(
  readFileSync(new URL("../../test/data/scattering.json", import.meta.url)),
);
const rowsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));

/** `holds` is given our result, and the peer's rows of numbers. */
function job(args, holds, peer) {
  return {
    args: ["scatter", ...args.split(" "), "--format", "json"],
    peer: peer && python(SCIPY, "scattering.py", ...peer),
    agree: (theirs, ours) => holds(JSON.parse(ours), theirs && rowsOf(theirs)),
  };
}

const hasPoles = ({ resonances }, poles) =>
  poles.length > 0 &&
  poles.every(([re, im]) =>
    resonances.some(({ energy, halfWidth }) => Math.hypot(energy - re, halfWidth - im) < 1e-6),
  );
const hasLevels = ({ levels }, energies, error = 1e-5) =>
  energies.every((listed) => levels.some(({ energy }) => Math.abs(energy - listed) < error));
const hasPhases = ({ phases }, listed) =>
  listed.every(([, phi, error], i) => Math.abs(phases[i].phi - phi) < error);

export default [
  job(
    "x^2*exp(-10*(x-1)^2) --kinetic 1 --energies 0.5..10:500",
    (ours, rows) =>
      hasPhases(
        ours,
        rows.map(([phi]) => [0, phi, 1e-9]),
      ),
    ["phases", "500"],
  ),
  job(
    "--model supermembrane --resonances-below 11",
    (ours, rows) => hasPoles(ours, rows) && hasPoles(ours, supermembrane.narrow),
    ["poles"],
  ),
  ...[
    job(
      "--model n4 --resonances-below 7.2",
      (ours) =>
        hasPoles(ours, n4.narrow) && ours.stable.every(({ partner }) => Math.abs(partner.difference) < 1e-8),
    ),
    job("--model supermembrane --box 25 --levels-below 11", (ours) => hasLevels(ours, supermembrane.twoAt25)),
    job(
      "--model n4 --box 10 --levels 0..9",
      (ours) =>
        hasLevels(ours, n4.levelsAt10, 1e-7) &&
        ours.levels.findIndex(({ partner }) => partner) === 9 &&
        Math.abs(ours.levels[9].partner.difference) < 1e-8,
    ),
    job("exp(-1e6*(x-300)^2) --resonances-below 5", ({ resonances }) => resonances.length === 300),
    job(
      "1/(1+x)^1.1 --resonances-below 5",
      ({ resonances, warnings }) => resonances.length + warnings.length === 0,
    ),
    job(`--model n4 --energies ${n4.twiceDelta.map(([energy]) => energy)}`, ({ phases }) =>
      n4.twiceDelta.every(([, twice], i) => Math.abs(2 * phases[i].delta - twice) < 1.5e-4),
    ),
    job("x^2/800+50*y^2 --levels 0,1", (ours) => hasLevels(ours, [5.025, 5.075], 1e-7)),
    job("--model n4 --box 20 --levels-below 6.1", (ours) => hasLevels(ours, n4.twoAt20)),
    job(`--model supermembrane --energies ${supermembrane.phases.map(([energy]) => energy)}`, (ours) =>
      hasPhases(ours, supermembrane.phases),
    ),
  ].map((one) => ({ ...one, isLong: true })),
];
