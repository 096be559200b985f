/** The lie of the land: where a potential is low, and the energy scale of its deepest well. */
import { enforce, LIMITS } from "../../core/limits.ts";
import { Rational } from "../../numbers/rational.ts";
import type { Range } from "./potential.ts";
import type { Problem } from "./problem.ts";

/** A stretch of the line, with bounds on the potential there. */
export interface Cell extends Range {
  readonly from: Rational;
  readonly width: Rational;
  /** How many halvings led to it. */
  readonly depth: number;
}

function cellOf({ potential }: Problem, from: Rational, width: Rational, depth: number): Cell {
  enforce("the number of binary orders between the potential's length scales", depth, LIMITS.lengthScales);
  return { from, width, depth, ...potential.range(from, width) };
}

export function halves(problem: Problem, { from, width, depth }: Cell): [Cell, Cell] {
  const half = width.scaled(-1);
  return [cellOf(problem, from, half, depth + 1), cellOf(problem, from.add(half), half, depth + 1)];
}

/** width sqrt(excess / K): the phase, or the logarithm of the decay, across a stretch. It may overflow. */
export function actionAcross({ kinetic }: Problem, width: Rational, excess: Rational): number {
  return excess.sign > 0 ? 2 ** (width.log2() + (excess.log2() - kinetic.log2()) / 2) : 0;
}

function anchorOf({ left, right }: Problem): Rational {
  return (left ?? right)?.at ?? Rational.ZERO;
}

/**
 * One cell from wall to wall. An open side is cut where V is proved to stay above `energy` from there on,
 * and has been above it for an action of at least `action`.
 */
export function wholeCell(problem: Problem, energy: Rational, action: number): Cell {
  const { potential, kinetic, left, right } = problem;
  const anchor = anchorOf(problem);
  const cut = (direction: 1 | -1): Rational => {
    const natural = Math.floor(
      (kinetic.log2() - potential.coefficient(potential.degree).log2()) / (potential.degree + 2),
    );
    for (let doublings = 0; ; doublings++) {
      enforce(
        "the number of binary orders between the potential's length scales",
        doublings,
        LIMITS.lengthScales,
      );
      const reach = Rational.dyadic(BigInt(direction), natural + doublings);
      const point = anchor.add(reach);
      const isFar = actionAcross(problem, reach, potential.at(point).sub(energy)) > action;
      if (isFar && potential.risesFrom(point, direction)) return point.add(reach);
    }
  };
  const from = left?.at ?? cut(-1);
  return cellOf(problem, from, (right?.at ?? cut(1)).sub(from), 0);
}

export interface Floor {
  /** Not above the least value of V. */
  readonly energy: Rational;
  /** log2 of the kinetic energy that it takes to sit in the deepest well. */
  readonly scale: number;
}

/** Halves the cell that may hold the lowest point, until V varies across it by less than K / width^2. */
export function floorOf(problem: Problem): Floor {
  const cells = [wholeCell(problem, problem.potential.at(anchorOf(problem)), 1)];
  for (;;) {
    const lowest = cells.reduce((a, b) => (b.low.compare(a.low) < 0 ? b : a));
    if (actionAcross(problem, lowest.width, lowest.high.sub(lowest.low)) <= 1) {
      const scale = Math.round(problem.kinetic.log2() - 2 * lowest.width.log2());
      return { energy: lowest.low.floorTo(scale - 4), scale };
    }
    cells.splice(cells.indexOf(lowest), 1, ...halves(problem, lowest));
  }
}
