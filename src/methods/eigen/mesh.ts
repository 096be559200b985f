/**
 * Divides the line for all energies up to a ceiling. Boxes cover every place where V may be below the
 * ceiling, and reach into the barriers until a wavefunction has decayed. Outside them, V is above it.
 */
import { enforce, LIMITS } from "../../core/limits.ts";
import { Rational } from "../../numbers/rational.ts";
import type { End, Landscape } from "./problem.ts";
import { actionAcross, type Box, type Cell, halves, wholeBox } from "./survey.ts";

/** Below pi, so that a solution has at most one zero in a cell. "Counting" in docs/proofs.md. */
const LARGEST_PHASE = 3;

/** The decay, as a logarithm, at which a wall moves a level by 2^-bits of its scale: the shift goes as its square. */
export function actionFor(bits: number): number {
  return (bits * Math.LN2) / 2 + 4;
}

export function endOf(cell: Cell): Rational {
  return cell.from.add(cell.width);
}

/** An end with a slope can bind a state however high V is there, so it counts as a well. */
export function binds(end: End): boolean {
  return end !== "cut" && ("slopeAt" in end || (end.slope !== undefined && !end.slope.isZero));
}

/** Cells that are either short, or barriers: stretches where V - ceiling is positive and fairly level. */
function coarseCells(landscape: Landscape, whole: Box, ceiling: Rational): Cell[] {
  const cells: Cell[] = [];
  const pending = whole.cells.toReversed();
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    const [least, most] = [cell.low.sub(ceiling), cell.high.sub(ceiling)];
    const isShort =
      Math.max(actionAcross(landscape, cell.width, least.neg()), actionAcross(landscape, cell.width, most)) <=
      LARGEST_PHASE;
    const isLevel = least.sign > 0 && most.log2() - least.log2() <= 2;
    if (isShort || isLevel)
      enforce("the number of steps across the potential", cells.push(cell), LIMITS.meshCells);
    else pending.push(...halves(landscape, cell).reverse());
  }
  return cells;
}

/** The action across a barrier cell from three inner points. It only steers: the proofs do not rest on it. */
function barrierAction(landscape: Landscape, cell: Cell, ceiling: Rational): number {
  const at = (eighths: number): number => {
    const x = cell.from.add(cell.width.mul(Rational.of(eighths, 8)));
    return actionAcross(
      landscape,
      cell.width,
      Rational.max(cell.low, landscape.potential.at(x)).sub(ceiling),
    );
  };
  return (8 * at(1) + 11 * at(4) + 8 * at(7)) / 27;
}

/** Takes cells from the left (1) or right (-1) end of `barrier` until `action` is reached, splitting long ones. */
function penetrate(
  landscape: Landscape,
  barrier: Cell[],
  side: 1 | -1,
  ceiling: Rational,
  action: number,
): Cell[] {
  const taken: Cell[] = [];
  for (let left = action; left > 0 && barrier.length > 0;) {
    const cell = (side > 0 ? barrier.shift() : barrier.pop())!;
    const across = barrierAction(landscape, cell, ceiling);
    if (across <= Math.min(6 + action / 3, left + 2 + action / 200)) {
      taken.push(cell);
      left -= across;
    } else if (side > 0) {
      barrier.unshift(...halves(landscape, cell));
    } else {
      barrier.push(...halves(landscape, cell));
    }
  }
  return side > 0 ? taken : taken.reverse();
}

/** The boxes from left to right, for levels up to `ceiling` to `bits` bits of their scale. */
export function meshFor(
  landscape: Landscape,
  ceiling: Rational,
  bits: number,
  action: number = actionFor(bits),
): Box[] {
  const boxes: Box[] = [];
  const whole = wholeBox(landscape, { ceiling, action, bits });
  let [cells, barrier]: [Cell[], Cell[]] = [[], []];
  let { left } = whole;
  let isAfterWell = binds(left);
  const crossBarrier = (isBeforeWell: boolean): void => {
    if (isAfterWell) cells = cells.concat(penetrate(landscape, barrier, 1, ceiling, action));
    const approach = isBeforeWell ? penetrate(landscape, barrier, -1, ceiling, action) : [];
    if (barrier.length > 0) {
      if (cells.length > 0) boxes.push({ cells, left, right: "cut" });
      [cells, barrier, left] = [[], [], "cut"];
    }
    cells = cells.concat(approach);
  };
  for (const cell of coarseCells(landscape, whole, ceiling)) {
    if (cell.low.compare(ceiling) > 0) {
      barrier.push(cell);
      continue;
    }
    if (barrier.length > 0) crossBarrier(true);
    cells.push(cell);
    isAfterWell = true;
  }
  crossBarrier(binds(whole.right));
  if (cells.length > 0) boxes.push({ cells, left, right: whole.right });
  return boxes;
}
