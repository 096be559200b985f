/** The operator algebra, the cutoff flow and the finite elements. main.js describes a job. */
import { form, pari, python } from "../peers.js";

/** The peer gives xi alone, from one pass over every step. With `start` we take every step too, twice. */
function flow(formula, stride, from, start) {
  return {
    args: ["flow", formula, "--from", `${from}`, ...(start ? ["--start", start] : [])],
    peer: pari(
      "elimination.gp",
      `default(realprecision, 57);\nprintf("%.40f", flow(${formula}, ${stride}, ${from}, 10))`,
    ),
    agree: (theirs, ours) => ours.includes(theirs.trim().slice(0, 28)),
  };
}

/** The peer gives U alone, from an integral over q with g inverted. */
function evolution(power, size) {
  return {
    args: ["elements", `q^${power}/${power}`, "--step", "0.2", "--size", `${size}`, "--format", "csv"],
    peer: python({ name: "NumPy", debian: "python3-numpy" }, "evolution.py", `${power}`, "0.2", `${size}`),
    agree: (theirs, ours) =>
      Math.abs(theirs - new RegExp(`^${size - 1},${size - 1},([^,]+)`, "m").exec(ours)[1]) < 1e-9,
  };
}

export default [
  {
    args: ["formula", "(a + adag)^150", "--element", "0,0"],
    peer: form("normal-order.frm", "POWER=150"),
    agree: (theirs, ours) => ours.includes(`f = ${theirs.replace(/\D/g, "")}\n`),
  },
  evolution(4, 100),
  flow("x^4", 2, 1_000_000, "1,1,1"),
  flow("x^4", 2, 1_000_000),
  { ...flow("x^8", 2, 1_000_000), isLong: true },
  { ...flow("x^3 + x^4", 1, 1_000_000), isLong: true },
];
