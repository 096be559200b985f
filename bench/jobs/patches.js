/** Glued patches: the paper's tables, and the coverage of the errors. main.js describes a job. */
import { readFileSync } from "node:fs";
import { patches } from "anharmonic";
import { compiled, python } from "../peers.js";

const data = JSON.parse(readFileSync(new URL("../../test/data/patches.json", import.meta.url), "utf8"));
const argsOf = (options) => [
  "patches",
  ...Object.entries({ ...options, format: "json" }).flatMap(([key, value]) => [`--${key}`, `${value}`]),
];
const isAsPrinted = (value, printed, error) =>
  Math.abs(value - printed) <= 0.5 * 10 ** -printed.split(".")[1].length + error;
const isNear = ({ value, error }, known, doubt = 0) => Math.abs(value - known) < 4 * Math.hypot(error, doubt);

const [step, ...printed] = data.naive.at(-1);
const smallestStep = {
  args: argsOf({ step }),
  peer: python({ name: "SciPy, without errors", debian: "python3-scipy" }, "patches.py", `${step}`),
  agree(theirs, ours) {
    const { E0, Ea, E1, errors } = JSON.parse(ours);
    return (
      [E0, Ea - 0.5, E1].every((value, i) => isAsPrinted(value, printed[i], errors.E0)) &&
      Math.abs(parseFloat(theirs) - E0) < errors.E0
    );
  },
};

/** The rows of a reference table, each a step and what is printed for it. */
function transferRows(kernel, rows, valuesOf) {
  return {
    args: argsOf({ kernel, step: rows.map(([step]) => step) }),
    agree: (_, ours) =>
      JSON.parse(ours).steps.every((result, k) =>
        valuesOf(result).every((value, i) => isAsPrinted(value, rows[k][i + 1], result.errors.E0)),
      ),
  };
}

/** The peer has the sweeps that give it about our errors. */
const besideC = {
  args: argsOf({ method: "monte-carlo", step: 0.2, samples: 2048, threads: 1 }),
  peer: () =>
    compiled({ name: "C, local moves", debian: "gcc" }, "patches.c", ["-ffast-math"], ["0.2", "1e6"]),
  agree(theirs, ours) {
    const [{ ma, m1 }, [a, aError, p, pError]] = [JSON.parse(ours).masses, theirs.split(/\s/).map(Number)];
    return isNear(ma, a, aError) && isNear(m1, p, pError);
  },
};

/** At least as precise as the paper, and in agreement with it. */
function asInPaper(options, massesOf, known) {
  return {
    args: argsOf({ method: "monte-carlo", ...options }),
    agree: (_, ours) =>
      massesOf(JSON.parse(ours)).every((mass, i) => mass.error <= known[i][1] && isNear(mass, ...known[i])),
  };
}

const SAMPLES = { 0.2: 32768, 0.1: 12288, 0.05: 12288 };
const table2 = data.tables[2].map(([kernel, step, ...known]) =>
  asInPaper({ kernel, step, samples: SAMPLES[step] }, ({ masses }) => [masses.ma, masses.m1], known),
);
const table3 = asInPaper(
  { b: 0, step: 0.6, angular: 0, levels: "0..2", samples: 32768 },
  ({ levels, masses }) => [levels[1].mass, levels[2].mass, masses.ma, masses.m1],
  data.tables[3],
);

const table4 = Object.entries(data.su2).flatMap(([g, known]) => {
  const job = (method, agrees) => ({
    args: argsOf({ model: "su2", g, method }),
    agree: (_, ours) => Object.keys(known).every((name) => agrees(JSON.parse(ours), name)),
  });
  return [
    job("transfer", ({ masses, errors }, name) => isAsPrinted(masses[name], known[name], errors[name])),
    job("monte-carlo", ({ masses }, name) => isNear(masses[name], Number(known[name]))),
  ];
});

const geodesic = { kernel: "geodesic", step: 0.4 };
const geodesicTwin = {
  args: [...argsOf({ ...geodesic, method: "monte-carlo", samples: 1536, seed: 1 }), "-o", "geodesic.json"],
  async check(file) {
    const [{ masses }, twin] = [JSON.parse(readFileSync(file, "utf8")), await patches(geodesic)];
    return isNear(masses.ma, twin.masses.ma) && isNear(masses.m1, twin.masses.m1);
  },
};

const { g, step: gaugeStep, sampled: atStep } = data.tables[4];
const table4AtStep = {
  args: argsOf({ model: "su2", g, method: "monte-carlo", step: gaugeStep, samples: 1536, seed: 1 }),
  agree: (_, ours) =>
    Object.entries(JSON.parse(ours).masses).every(
      ([name, mass]) => isNear(mass, ...atStep[name]) && mass.error < 0.02 * mass.value,
    ),
};

/** The errors of the least size hold the masses of a larger one. */
const largerBasis = {
  args: argsOf({ model: "su2", g: 1.2, size: 600 }),
  async check() {
    const [small, large] = await Promise.all(
      [200, 600].map((size) => patches({ model: "su2", g: 1.2, size })),
    );
    return Object.entries(small.masses).every(
      ([name, mass]) => Math.abs(mass - large.masses[name]) < small.errors[name],
    );
  },
};

/** Over many seeds, one error must hold the level of the transfer matrix about 68% of the time, and two 95%. */
function coverage(options) {
  const sampled = { ...options, method: "monte-carlo", samples: 4096 };
  return {
    args: argsOf(sampled),
    async check() {
      const [twin, misses] = [await patches(options), []];
      for (let seed = 1; seed <= 60; seed++) {
        const { levels } = await patches({ ...sampled, seed });
        for (const [i, { mass }] of levels.entries())
          if (i > 0) misses.push(Math.abs(mass.value - twin.levels[i].mass) / mass.error);
      }
      const share = (reach) => misses.filter((miss) => miss < reach).length / misses.length;
      return Math.abs(share(1) - 0.683) < 0.09 && share(2) > 0.91;
    },
  };
}

const long = [
  transferRows("naive", data.naive, ({ E0, Ea, E1 }) => [E0, Ea - 0.5, E1]),
  transferRows("geodesic", data.geodesic, ({ masses }) => [masses.ma, masses.m1]),
  besideC,
  ...table2,
  table3,
  geodesicTwin,
  ...table4,
  table4AtStep,
  largerBasis,
  coverage({ b: 0, step: 0.6, levels: "0,1" }),
  coverage({ kernel: "naive", step: 0.4, angular: "0..2", levels: "0,1" }),
];

export default [smallestStep, ...long.map((job) => ({ ...job, isLong: true }))];
