import type { Task } from "../../core/tasks.ts";
import { type Level, solveLevel, type Wish } from "./level.ts";
import { polynomialProblem } from "./polynomial/problem.ts";
import type { Problem } from "./problem.ts";
import type { Statement } from "./statement.ts";

export { SERIES } from "./polynomial/summing.ts";

/** One kind of problem: how it is set up, and the task that finds a level of it. */
export interface Solver<P extends Problem = Problem> extends Task<
  { statement: Statement; wish: Wish },
  Level | undefined
> {
  problemOf(statement: Statement): P;
}

/** Levels of one statement share their problem, and what it has learnt of the potential. */
export function solver<P extends Problem>(name: string, setUp: (statement: Statement) => P): Solver<P> {
  const problems = new WeakMap<Statement, P>();
  const problemOf = (statement: Statement): P =>
    problems.get(statement) ?? problems.set(statement, setUp(statement)).get(statement)!;
  return {
    name,
    problemOf,
    run: ({ statement, wish }, progress) => solveLevel(problemOf(statement), wish, progress),
  };
}

export const POLYNOMIAL = solver("eigen/level", polynomialProblem);
