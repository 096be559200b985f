/**
 * Divides the line for all energies up to a ceiling. Boxes cover every place where V may be below the
 * ceiling, and reach into the barriers until a wavefunction has decayed. Outside them, V is above it.
 */
import { enforce, LIMITS } from "../../core/limits.ts";
import type { Rational } from "../../numbers/rational.ts";
import type { Problem, Wall } from "./problem.ts";
import { actionAcross, type Cell, halves, wholeCell } from "./survey.ts";

/** "cut" is an end in a barrier, where the true solution lies between psi = 0 and psi' = 0. */
export type End = Wall | "cut";

export interface Box {
  readonly cells: readonly Cell[];
  readonly left: End;
  readonly right: End;
}

/** Below pi, so that a solution has at most one zero in a cell. "Counting" in docs/proofs.md. */
const LARGEST_PHASE = 3;

/** The decay, as a logarithm, at which a wall moves a level by 2^-bits of its scale: the shift goes as its square. */
export function actionFor(bits: number): number {
  return (bits * Math.LN2) / 2 + 4;
}

export function endOf(cell: Cell): Rational {
  return cell.from.add(cell.width);
}

/** Cells that are either short, or barriers: stretches where V - ceiling is positive and fairly level. */
function coarseCells(problem: Problem, ceiling: Rational, action: number): Cell[] {
  const cells: Cell[] = [];
  const pending = [wholeCell(problem, ceiling, action)];
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    const [least, most] = [cell.low.sub(ceiling), cell.high.sub(ceiling)];
    const isShort =
      Math.max(actionAcross(problem, cell.width, least.neg()), actionAcross(problem, cell.width, most)) <=
      LARGEST_PHASE;
    const isLevel = least.sign > 0 && most.log2() - least.log2() <= 2;
    if (isShort || isLevel)
      enforce("the number of steps across the potential", cells.push(cell), LIMITS.meshCells);
    else pending.push(...halves(problem, cell).reverse());
  }
  return cells;
}

/** The action across a barrier cell by Simpson's rule. It only steers: the proofs do not rest on it. */
function barrierAction(problem: Problem, cell: Cell, ceiling: Rational): number {
  const at = (x: Rational): number => actionAcross(problem, cell.width, problem.potential.at(x).sub(ceiling));
  return (at(cell.from) + 4 * at(cell.from.add(cell.width.scaled(-1))) + at(endOf(cell))) / 6;
}

/** Takes cells from the left (1) or right (-1) end of `barrier` until `action` is reached, splitting long ones. */
function penetrate(
  problem: Problem,
  barrier: Cell[],
  side: 1 | -1,
  ceiling: Rational,
  action: number,
): Cell[] {
  const taken: Cell[] = [];
  for (let left = action; left > 0 && barrier.length > 0;) {
    const cell = (side > 0 ? barrier.shift() : barrier.pop())!;
    const across = barrierAction(problem, cell, ceiling);
    if (across <= Math.min(6 + action / 3, left + 2 + action / 200)) {
      taken.push(cell);
      left -= across;
    } else if (side > 0) {
      barrier.unshift(...halves(problem, cell));
    } else {
      barrier.push(...halves(problem, cell));
    }
  }
  return side > 0 ? taken : taken.reverse();
}

/** The boxes from left to right, for levels up to `ceiling` to `bits` bits of their scale. */
export function meshFor(problem: Problem, ceiling: Rational, bits: number): Box[] {
  const action = actionFor(bits);
  const boxes: Box[] = [];
  /** A wall with a slope can bind a state however high V is there, so it counts as a well. */
  const binds = (wall: Wall | undefined): boolean => wall?.slope !== undefined && !wall.slope.isZero;
  let [cells, barrier]: [Cell[], Cell[]] = [[], []];
  let left: End = problem.left ?? "cut";
  let isAfterWell = binds(problem.left);
  const crossBarrier = (isBeforeWell: boolean): void => {
    if (isAfterWell) cells = cells.concat(penetrate(problem, barrier, 1, ceiling, action));
    const approach = isBeforeWell ? penetrate(problem, barrier, -1, ceiling, action) : [];
    if (barrier.length > 0) {
      if (cells.length > 0) boxes.push({ cells, left, right: "cut" });
      [cells, barrier, left] = [[], [], "cut"];
    }
    cells = cells.concat(approach);
  };
  for (const cell of coarseCells(problem, ceiling, action)) {
    if (cell.low.compare(ceiling) > 0) {
      barrier.push(cell);
      continue;
    }
    if (barrier.length > 0) crossBarrier(true);
    cells.push(cell);
    isAfterWell = true;
  }
  crossBarrier(binds(problem.right));
  if (cells.length > 0) boxes.push({ cells, left, right: problem.right ?? "cut" });
  return boxes;
}
