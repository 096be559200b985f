/** Series and special functions. main.js describes a job. */
import { pari } from "../peers.js";

/** PARI/GP needs none of the file's functions for these. */
const gp = (script) => pari("power-series.gp", script);

function value(formula, script, digits) {
  return {
    args: ["formula", formula, "--digits", `${digits}`],
    peer: gp(`default(realprecision, ${digits});\nprint(${script})`),
    agree: (theirs, ours) => ours.includes(theirs.trim().slice(0, -10)),
  };
}

export default [
  {
    args: ["formula", "exp(sin(x))", "--series", "x=0", "--order", "400"],
    peer: gp("print(abs(numerator(polcoef(exp(sin(x + O(x^401))), 400))))"),
    agree: (theirs, ours) => ours.includes(`${theirs.trim()}*x^400`),
  },
  value("erf(pi)", "1 - erfc(Pi)", 10000),
  { ...value("gamma(pi)", "gamma(Pi)", 10000), isLong: true },
];
