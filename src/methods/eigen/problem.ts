import { InputError } from "../../core/errors.ts";
import { Rational } from "../../numbers/rational.ts";
import type { PolynomialPotential } from "./potential.ts";

/** An end at which psi'/psi is `slope`. Without a slope, psi vanishes there. */
export interface Wall {
  readonly at: Rational;
  readonly slope: Rational | undefined;
}

/** -K psi'' + V psi = E psi. Where there is no wall, the line goes on for ever. */
export interface Problem {
  readonly potential: PolynomialPotential;
  readonly kinetic: Rational;
  readonly left: Wall | undefined;
  readonly right: Wall | undefined;
}

/** Refuses a potential that does not rise without bound wherever the line is open. */
export function requireConfinement({ potential, left, right }: Problem, coordinate: string): void {
  for (const [wall, direction] of [
    [right, 1],
    [left, -1],
  ] as const) {
    if (wall) continue;
    const limit = `as ${coordinate} goes to ${direction > 0 ? "+" : "-"}infinity`;
    const remedy = "add a confining term, or give walls with --interval A..B";
    if (potential.degree === 0) {
      throw new InputError(
        `there are no levels: the potential stays constant ${limit}, so the spectrum is continuous; ${remedy}`,
      );
    }
    if (potential.coefficient(potential.degree).sign * direction ** potential.degree < 0) {
      throw new InputError(`there are no levels: the potential falls without bound ${limit}; ${remedy}`);
    }
  }
}

/** The point about which potential and walls are mirror images, if there is one. */
export function centerOfSymmetry({ potential, left, right }: Problem): Rational | undefined {
  if (!left !== !right) return undefined;
  if (left?.slope?.toString() !== right?.slope?.neg().toString()) return undefined;
  const center = left && right ? left.at.add(right.at).scaled(-1) : potential.centroid;
  return potential.isEvenAbout(center) ? center : undefined;
}

/** Level `index` of `problem`. If `isHalf`, the left wall is the mirror of a symmetric problem. */
export interface Target {
  readonly problem: Problem;
  readonly index: number;
  readonly isHalf: boolean;
}

/** Level n, on the half line where there is symmetry: even and odd levels alternate, so each is found apart. */
export function targetOf(problem: Problem, n: number): Target {
  const center = centerOfSymmetry(problem);
  if (!center) return { problem, index: n, isHalf: false };
  const left = { at: center, slope: n % 2 === 0 ? Rational.ZERO : undefined };
  return { problem: { ...problem, left }, index: n >> 1, isHalf: true };
}
