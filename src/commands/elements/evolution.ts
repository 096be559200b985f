/** The results that belong to one time step. */
import { AccuracyError, InputError } from "../../core/errors.ts";
import type { Basis } from "../../methods/elements/basis.ts";
import { stationaryWidth } from "../../methods/elements/estimates.ts";
import { evolutionOf, type Lattice, longestStep } from "../../methods/elements/integrals.ts";
import {
  latticeLevels,
  linesOf,
  type Measured,
  type Sequence,
  SMALL_LEAK,
} from "../../methods/elements/spectrum.ts";
import type { ComplexMatrix } from "../../numerics/linear/general.ts";
import { roundedComplex } from "../../report/doubles.ts";
import { measured } from "../../report/measured.ts";
import type { Context } from "../command.ts";
import type { ElementsNumbers } from "./command.ts";
import { targetOf } from "./estimates.ts";

/** The states whose stationary width serves the large bases. */
const STATES_FOR_WIDTH = 8;

export function requireIncreasing({ hamiltonian, step }: Lattice): void {
  const longest = longestStep(hamiltonian);
  if (step < longest) return;
  const g = hamiltonian.kinetic === 0.5 ? "g(z) = 4z/h^2 + V'(z)" : "g(z) = 2z/(K h^2) + V'(z)";
  const cause = `${g} is not increasing, so the equations of a step have no unique solution`;
  throw new InputError(
    longest > 0
      ? `at the step ${step}, ${cause}: take a --step below ${Number(longest.toPrecision(6))}`
      : `V'' has no lower bound, and for every step ${cause}: leave out --step for the series alone`,
  );
}

export function matrixKeys(
  lattice: Lattice,
  size: number,
  { progress }: Context,
): Pick<ElementsNumbers, "U" | "q1"> {
  const { U, q1, error, reach } = evolutionOf(lattice, size, progress);
  const earned = (matrix: ComplexMatrix, unit: number): ElementsNumbers["U"] =>
    matrix.map((row) => row.map((entry) => roundedComplex(entry, unit)));
  return { U: earned(U, error), q1: earned(q1, 2 * error * reach) };
}

function earned({ value, error }: Measured): [value: number, error: number] {
  return measured(value, error).map(({ numeral }) => Number(numeral)) as [number, number];
}

export function latticeKeys(
  basis: Basis,
  lattice: Lattice,
  levels: readonly number[],
  { warn }: Context,
): ElementsNumbers["latticeLevels"] {
  const width = stationaryWidth(targetOf(basis, 0, STATES_FOR_WIDTH)).value.re;
  try {
    return latticeLevels(basis, { ...lattice, width }, levels).map((level, k) => {
      const [energy, error] = earned(level);
      return { n: levels[k]!, energy, error };
    });
  } catch (error) {
    if (!(error instanceof AccuracyError)) throw error;
    warn("the levels of the lattice are left out, since the step is too long to find U in a large basis");
    return undefined;
  }
}

export function fourierKeys(
  sequence: Sequence,
  { step }: Lattice,
  { warn }: Context,
): ElementsNumbers["fourierGaps"] {
  if (sequence.leak > SMALL_LEAK) {
    warn(
      `${Number((100 * sequence.leak).toPrecision(2))}% of a state leaves the largest basis, so the Fourier gaps may be off by more than their errors: take a shorter --step, or a --width nearer the stationary one`,
    );
  }
  return linesOf(sequence, step).map((line) => {
    const [gap, error] = earned(line);
    return { gap, error, weight: Number(line.weight.toPrecision(3)) };
  });
}
