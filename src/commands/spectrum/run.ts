import { toText } from "../../algebra/print/text.ts";
import { AccuracyError, InputError } from "../../core/errors.ts";
import { enforce } from "../../core/limits.ts";
import { listed } from "../../core/spelling.ts";
import { boxOf } from "../../methods/spectrum/lattice.ts";
import { SPECTRUM_LIMITS } from "../../methods/spectrum/limits.ts";
import { modelOf } from "../../methods/spectrum/model.ts";
import { type Level, solveSpectrum, type Spectrum } from "../../methods/spectrum/solve.ts";
import { interpolator } from "../../methods/spectrum/waves.ts";
import type { Context, Outcome } from "../command.ts";
import { type Hamiltonian, readHamiltonian } from "../field.ts";
import type { SpectrumBody, SpectrumInput, SpectrumLevel } from "./command.ts";
import { planThermodynamics } from "./thermodynamics.ts";
import { spectrumView } from "./view.ts";

/** An error above this share of the energy over the bottom is worth a word. */
const POOR = 1e-6;

function readSystem(input: SpectrumInput, context: Context): Hamiltonian {
  const companions = [input.beta, input.psi, input.step, input.spacing, input.reach].flatMap(
    (text) => text ?? [],
  );
  const hamiltonian = readHamiltonian(input, companions, input.dim ?? 1, context.rules);
  const { coordinates } = hamiltonian.field;
  if (coordinates.length > 2)
    throw new InputError(
      `spectrum takes one coordinate or two, and this has ${listed(coordinates)}: give the others values with --set`,
    );
  if ((input.dim ?? coordinates.length) !== coordinates.length)
    throw new InputError(
      `--dim is ${input.dim}, but the potential is in ${listed(coordinates)}: leave out --dim`,
    );
  if (input.dim === undefined && coordinates.join() === "r")
    context.warn(
      "r is taken to run over the whole line; --dim 2 makes it the radius in a plane, and eigen has --radial",
    );
  return hamiltonian;
}

/** The residual over the gap to the nearest level that can be told apart, times the largest size of psi. */
function psiErrorOf(
  { levels, grid: { lattice } }: Spectrum,
  { energy, error, vector }: Level,
  bottom: number,
): number {
  const gaps = levels.map((other) => Math.abs(other.energy - energy) - other.error.energy - error.energy);
  const gap = Math.min((levels.at(-1)!.energy - bottom) / levels.length, ...gaps.filter((gap) => gap > 0));
  const largest =
    vector.reduce((most, x) => Math.max(most, Math.abs(x)), 0) /
    lattice.spacing ** (lattice.places.length / 2);
  return Math.min(1, error.residual / gap) * largest;
}

function wavesAt(
  spectrum: Spectrum,
  positions: readonly number[],
  bottom: number,
): (level: Level) => Partial<SpectrumLevel> {
  const { lattice } = spectrum.grid;
  const waveOf = interpolator(
    lattice,
    lattice.places.map(() => positions),
  );
  const { length } = positions;
  return (level) => {
    const values = [...waveOf(level.vector)];
    const psi =
      lattice.places.length === 1
        ? values
        : positions.map((_, i) => values.slice(i * length, (i + 1) * length));
    return { psi, psiError: psiErrorOf(spectrum, level, bottom) };
  };
}

export function runSpectrum(input: SpectrumInput, context: Context): Promise<Outcome<SpectrumBody>> {
  const hamiltonian = readSystem(input, context);
  const { field, reader, energyUnit } = hamiltonian;
  const given = (key: "step" | "spacing" | "reach", unit: number = 1): number | undefined =>
    input[key] === undefined ? undefined : unit * reader.positive(`--${key}`, input[key]);
  const choices = {
    order: input.order,
    step: given("step", energyUnit),
    spacing: given("spacing"),
    reach: given("reach"),
  };
  const betas = reader.positiveList("--beta", input.beta ?? []);
  const positions = input.psi && reader.list("--psi", input.psi);
  enforce("the number of positions in --psi", positions?.length ?? 0, SPECTRUM_LIMITS.positions);
  const count = Math.max(...input.levels) + 1;
  enforce("the number of levels", count, SPECTRUM_LIMITS.levels[field.coordinates.length - 1]!);

  const model = modelOf(field, choices, context);
  const { bottom, threshold } = model.landscape;
  const plan = planThermodynamics(model, betas, energyUnit, () => context.progress(0));
  // The next level tells how well psi of the last one is fixed.
  const spare = positions && threshold === Infinity ? 1 : 0;
  const spectrum = solveSpectrum(model, Math.max(count + spare, plan.levelsNeeded), context);
  const { grid, levels } = spectrum;
  const found = input.levels.filter((n) => n < levels.length);
  if (found.length < input.levels.length) {
    const edge = `the continuum, which begins at ${Number((energyUnit * threshold).toPrecision(6))}`;
    const shortage = `${levels.length === 1 ? "only 1 level lies" : `${levels.length ? `only ${levels.length}` : "no"} levels lie`} clear of ${edge}`;
    const hint = field.coordinates.length === 1 ? "; eigen finds very shallow ones too" : "";
    if (found.length === 0) throw new AccuracyError(shortage + hint);
    context.warn(shortage + hint);
  }
  const poor = found.filter((n) => levels[n]!.error.energy > POOR * (levels[n]!.energy - bottom));
  if (poor.length > 0) {
    const remedy =
      grid.truncation > POOR
        ? "the time step is near the end of the series' range; lower --step"
        : "lower --spacing, or raise --reach";
    context.warn(`level ${poor[0]} has fewer than 6 digits: ${remedy}`);
  }

  const waveOf = positions && wavesAt(spectrum, positions, bottom);
  const body = {
    levels: found.map((n) => {
      const level = levels[n]!;
      return {
        n,
        energy: energyUnit * level.energy,
        error: energyUnit * level.error.energy,
        ...waveOf?.(level),
      };
    }),
    thermodynamics: plan.finish(levels),
    ...(positions && { positions }),
    grid: {
      order: model.order,
      step: grid.eps / energyUnit,
      spacing: grid.lattice.spacing,
      reach: boxOf(grid.lattice, 0).map(([from, to]): [number, number] => [from, to]),
      points: grid.lattice.sites.length,
    },
  };
  return Promise.resolve({
    model: toText(hamiltonian.potential),
    body,
    view: spectrumView(hamiltonian, body, spectrum, context.printer),
  });
}
