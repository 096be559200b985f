/**
 * A job has the arguments that `anharmonic` gets, and runs in a scratch folder. With `program`, that
 * file of bench/programs gets them instead. It may have a `peer`, or a function that makes one; `agree`,
 * which is given the peer's output and ours (the file after -o, if any); `check`, which is given
 * the path of that file; and `isLong`, for the long tier.
 */
import { BARE_NODE, form, pari } from "../peers.js";

const sameTerms = (theirs, ours) =>
  ours.includes(`${Number(theirs.match(/\d+/)[0]).toLocaleString("en")} terms`);
const sameDigits = (theirs, ours) => ours.includes(theirs.trim().slice(0, -10));

function level(formula, n, start, digits, lost) {
  return {
    args: ["eigen", formula, "--kinetic", "1", ...(n ? ["--levels", `${n}`] : []), "--digits", `${digits}`],
    peer: pari(
      "power-series.gp",
      `printf("%.${digits}f", level(${formula}, ${n}, ${start}, ${digits}, ${lost}))`,
    ),
    agree: sameDigits,
  };
}

export default [
  {
    args: ["action", "--order", "25", "-o", "action.txt"],
    peer: form("general-action.frm", "ORDER=25"),
    agree: sameTerms,
  },
  {
    args: ["action", "A*x^2/2 + g*x^4/24", "--order", "45", "-o", "action.txt"],
    peer: pari("polynomial-action.gp", "actionTerms(A*x^2/2 + g*x^4/24, 45)"),
    agree: sameTerms,
  },
  level("x^4", 0, "1.06036209048418", 10000, 0),
  level("x^4", 100, "1020.98999210537404", 3000, 0.1),
  level("x^6 + x^3 - 2*x^2 + x", 0, "-0.156702071083640", 3000, 0.2),
  { args: ["eigen", "x^4"], peer: BARE_NODE },
];
