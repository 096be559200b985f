/** Radial problems. main.js describes a job. */
import { python } from "../peers.js";

const scipy = (name) => ({ name, debian: "python3-scipy" });
const isNear = (theirs, ours) => Math.abs(parseFloat(theirs) / ours - 1) < 1e-6;

function determinant(dim, method) {
  return {
    args: ["instanton", "--dim", `${dim}`, "--method", method, "--format", "json"],
    peer: python(scipy("SciPy's DOP853"), "determinant.py", `${dim}`),
    agree: (theirs, ours) => isNear(theirs, JSON.parse(ours).DL),
  };
}

function roll(dim, g, r0, last, count, states, ...more) {
  const hat = ["--dim", dim, "--g", g, "--r0", r0, "--width", 1, "--times", `0..${last}:${count}`];
  return {
    args: ["roll", ...hat.map(String), "--curves", "exact", ...more, "--format", "csv"],
    peer: python(
      scipy("LAPACK in an oscillator basis"),
      "roll.py",
      ...[dim, g, r0, 1, last, count, states].map(String),
    ),
    agree: (theirs, ours) => isNear(theirs, parseFloat(ours.split(",").at(-1))),
  };
}

export default [
  determinant(3, "gelfand-yaglom"),
  determinant(3, "spectrum"),
  roll(20, 10, 6.43, 500, 10001, 300),
  roll(1000, 1, 45, 100, 2001, 1200),
  roll(5, 0.5628, 4.1739, 8, 81, 300, "--method", "split-operator"),
];
