import { type Solver, solver } from "../tasks.ts";
import { type FormulaProblem, formulaProblem } from "./problem.ts";

export const FORMULA: Solver<FormulaProblem> = solver("eigen-formula/level", formulaProblem);
