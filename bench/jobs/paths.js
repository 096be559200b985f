/** Path integrals, spectra and the dense eigensolver. main.js describes a job. */
import { action } from "anharmonic";
import { compiled, python } from "../peers.js";

const QUARTIC = "x^2/2 + x^4/24";
const CONTINUUM = 0.18702926789;
const ARGS = ["amplitude", QUARTIC, "--from", "0", "--to", "1", "--time", "1", "--format", "json"];

/** [k][j] multiplies xbar^(2k) x^(2j) in eps W. */
function folded(coefficients, eps) {
  const table = [];
  for (const { m, k, expression } of coefficients.filter(({ expression }) => expression !== "0")) {
    for (const term of expression.replaceAll(" ", "").split(/(?=[-+])/)) {
      const [, sign, above = 1, x, power = 1, below = 1] =
        /^([-+]?)(\d+)?\*?(x(?:\^(\d+))?)?(?:\/(\d+))?$/.exec(term);
      const [row, j] = [(table[k] ??= []), x ? power / 2 : 0];
      row[j] = (row[j] ?? 0) + (`${sign}${above}` / below) * eps ** (m - k + 1);
    }
  }
  return table;
}

/** The action for the peer, in Horner form with one row of constants for each level. */
async function header(order) {
  const { coefficients } = await action(QUARTIC, { order });
  const tables = Array.from({ length: 7 }, (_, level) => folded(coefficients, 2 ** -level));
  const horner = (terms, variable) => terms.reduceRight((rest, term) => `(${term} + ${variable} * ${rest})`);
  let next = 0;
  const rows = tables[0].map((row) =>
    horner(
      Array.from(row, () => `FOLDED[level][${next++}]`),
      "x2",
    ),
  );
  const constants = tables.map((table) => `{${table.flatMap((row) => Array.from(row, (c) => c ?? 0))}}`);
  return `static const double FOLDED[][${next}] = {${constants}};
static inline double step(int level, double x2, double bar2) { return ${horner(rows, "bar2")}; }`;
}

const files = { "folded.h": await header(10) };
const isRight = ({ value, error }) => Math.abs(value - CONTINUUM) < 5 * error;

function besideC(...threads) {
  return {
    args: [...ARGS, "--order", "10", "--steps", "64", "--samples", "1e7", ...threads],
    peer: () =>
      compiled({ name: "C on one thread", debian: "gcc" }, "paths.c", ["-ffast-math"], ["1e7"], files),
    agree(theirs, ours) {
      const [value, error] = theirs.split(/\s/).map(Number);
      return isRight({ value, error }) && isRight(JSON.parse(ours).continuum);
    },
  };
}

/** Each order has the fewest steps at which the fit leaves out less than the error. */
function toError(order, steps) {
  return {
    args: [
      ...ARGS,
      "--order",
      `${order}`,
      "--steps",
      `${steps}`,
      "--reference",
      "harmonic",
      "--error",
      "1e-6",
    ],
    agree: (_, ours) => isRight(JSON.parse(ours).continuum),
  };
}

export default [
  besideC(),
  besideC("--threads", "1"),
  toError(1, 32),
  toError(4, 8),
  toError(10, 2),
  {
    args: ["spectrum", "x^2/2 + 2*x^4", "--levels", "0..499"],
    agree: (_, ours) => ours.includes("318.0737161392"),
  },
  {
    args: ["spectrum", "r^2/2 + r^4/24", "--dim", "2", "--levels", "0..199"],
    agree: (_, ours) => ours.includes("3.4492615305"),
  },
  {
    program: "eigenvalues.js",
    args: ["2000"],
    peer: python({ name: "LAPACK on one thread", debian: "python3-scipy" }, "eigenvalues.py", "2000"),
    agree: (theirs, ours) => Math.abs(parseFloat(theirs) / parseFloat(ours) - 1) < 1e-12,
  },
];
