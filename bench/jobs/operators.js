/** The operator algebra, the cutoff flow and the finite elements. main.js describes a job. */
import { pari } from "../peers.js";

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

export default [
  flow("x^4", 2, 1_000_000, "1,1,1"),
  flow("x^4", 2, 1_000_000),
  { ...flow("x^8", 2, 1_000_000), isLong: true },
  { ...flow("x^3 + x^4", 1, 1_000_000), isLong: true },
];
