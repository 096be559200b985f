/** Perturbation series. main.js describes a job. */
import { pari } from "../peers.js";

function quartic(order) {
  return {
    args: ["series", "x^2/2 + g*x^4", "--order", `${order}`],
    peer: pari("perturbation.gp", `print(quartic(${order}))`),
    agree: (theirs, ours) => ours.includes(`c[${order}] = ${theirs.trim()}\n`),
  };
}

export default [quartic(200), { ...quartic(1000), isLong: true }];
