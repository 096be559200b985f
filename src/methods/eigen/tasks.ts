import type { Task } from "../../core/tasks.ts";
import { type Level, solveLevel } from "./level.ts";
import { PolynomialPotential } from "./potential.ts";
import type { Problem } from "./problem.ts";

export { SERIES } from "./summing.ts";

export const LEVEL: Task<{ problem: Problem; n: number; digits: number }, Level> = {
  name: "eigen/level",
  run({ problem, n, digits }, progress) {
    // A thread receives the potential's numbers without its methods.
    const potential = new PolynomialPotential(problem.potential.numerators, problem.potential.denominator);
    return solveLevel({ ...problem, potential }, n, digits, progress);
  },
};
