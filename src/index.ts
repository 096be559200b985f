/** The public library. docs/library.md describes it. */
import {
  asFunction,
  type CommandFunction,
  type Control,
  type JobTool,
  type OptionsOf,
  reportOf,
  type ResultOf,
  resultOfTool,
} from "./cli/library.ts";
import type { SweepRun } from "./cluster/collect.ts";
import { COMMANDS } from "./commands/all.ts";
import type { Envelope } from "./commands/command.ts";
import type { Format, Layout } from "./report/formats.ts";

export { AccuracyError, InputError } from "./core/errors.ts";
export { toDecimal } from "./numbers/to-decimal.ts";
export type { Control, Format };

type Commands = typeof COMMANDS;

export type ActionOptions = OptionsOf<Commands["action"]>;
export type ActionResult = ResultOf<Commands["action"]>;
/** Derives the effective action of a short imaginary-time step. */
export const action: CommandFunction<ActionOptions, ActionResult> = asFunction(COMMANDS.action);

export type EigenOptions = OptionsOf<Commands["eigen"]>;
export type EigenResult = ResultOf<Commands["eigen"]>;
/** Finds energy levels, with their digits and their index proved. */
export const eigen: CommandFunction<EigenOptions, EigenResult> = asFunction(COMMANDS.eigen);

export type FormulaOptions = OptionsOf<Commands["formula"]>;
export type FormulaResult = ResultOf<Commands["formula"]>;
/** Differentiates, integrates, expands, factors, takes a series of or evaluates a formula. */
export const formula: CommandFunction<FormulaOptions, FormulaResult> = asFunction(COMMANDS.formula);

export type SeriesOptions = OptionsOf<Commands["series"]>;
export type SeriesResult = ResultOf<Commands["series"]>;
/** Expands levels in the coupling or in hbar, exactly, and sums the series. */
export const series: CommandFunction<SeriesOptions, SeriesResult> = asFunction(COMMANDS.series);

export type TunnelOptions = OptionsOf<Commands["tunnel"]>;
export type TunnelResult = ResultOf<Commands["tunnel"]>;
/** Gives the splitting of a symmetric double well from its instantons. */
export const tunnel: CommandFunction<TunnelOptions, TunnelResult> = asFunction(COMMANDS.tunnel);

export type FlowOptions = OptionsOf<Commands["flow"]>;
export type FlowResult = ResultOf<Commands["flow"]>;
/** Derives and runs the flow of an oscillator's matrix with its cutoff. */
export const flow: CommandFunction<FlowOptions, FlowResult> = asFunction(COMMANDS.flow);

export type OdeOptions = OptionsOf<Commands["ode"]>;
export type OdeResult = ResultOf<Commands["ode"]>;
/** Integrates differential equations to any number of digits. */
export const ode: CommandFunction<OdeOptions, OdeResult> = asFunction(COMMANDS.ode);

export type PairsOptions = OptionsOf<Commands["pairs"]>;
export type PairsResult = ResultOf<Commands["pairs"]>;
/** Finds the Schwinger pair production of a strong pulse that a weak one assists. */
export const pairs: CommandFunction<PairsOptions, PairsResult> = asFunction(COMMANDS.pairs);

export type ElementsOptions = OptionsOf<Commands["elements"]>;
export type ElementsResult = ResultOf<Commands["elements"]>;
/** Derives the finite-element evolution of q and p, and estimates levels from a few states. */
export const elements: CommandFunction<ElementsOptions, ElementsResult> = asFunction(COMMANDS.elements);

export type AmplitudeOptions = OptionsOf<Commands["amplitude"]>;
export type AmplitudeResult = ResultOf<Commands["amplitude"]>;
/** Finds a transition amplitude by path-integral Monte Carlo. */
export const amplitude: CommandFunction<AmplitudeOptions, AmplitudeResult> = asFunction(COMMANDS.amplitude);

export type SpectrumOptions = OptionsOf<Commands["spectrum"]>;
export type SpectrumResult = ResultOf<Commands["spectrum"]>;
/** Finds many levels in one or two dimensions, and their thermodynamics. */
export const spectrum: CommandFunction<SpectrumOptions, SpectrumResult> = asFunction(COMMANDS.spectrum);

export type InstantonOptions = OptionsOf<Commands["instanton"]>;
export type InstantonResult = ResultOf<Commands["instanton"]>;
/** A radial instanton, its fluctuation determinants, and the Lifshitz tail of the density of states. */
export const instanton: CommandFunction<InstantonOptions, InstantonResult> = asFunction(COMMANDS.instanton);

export type RollOptions = OptionsOf<Commands["roll"]>;
export type RollResult = ResultOf<Commands["roll"]>;
/** The exact motion of a wave packet in a radial potential in d dimensions, beside four approximations. */
export const roll: CommandFunction<RollOptions, RollResult> = asFunction(COMMANDS.roll);

export type ScatterOptions = OptionsOf<Commands["scatter"]>;
export type ScatterResult = ResultOf<Commands["scatter"]>;
/** Phases, S-matrices and resonances of a potential on a line, or of a model in two coordinates. */
export const scatter: CommandFunction<ScatterOptions, ScatterResult> = asFunction(COMMANDS.scatter);

export type ChainOptions = OptionsOf<Commands["chain"]>;
export type ChainResult = ResultOf<Commands["chain"]>;
/** Levels and thermodynamics of a chain of oscillators, by a Monte Carlo Hamiltonian, the lattice or Lanczos. */
export const chain: CommandFunction<ChainOptions, ChainResult> = asFunction(COMMANDS.chain);

export type PatchesOptions = OptionsOf<Commands["patches"]>;
export type PatchesResult = ResultOf<Commands["patches"]>;
/** The levels of a particle on glued coordinate patches, and of SU(2) in a small volume. */
export const patches: CommandFunction<PatchesOptions, PatchesResult> = asFunction(COMMANDS.patches);

export type ModelsOptions = OptionsOf<Commands["models"]>;
export type ModelsResult = ResultOf<Commands["models"]>;
/** Lists the named potentials. */
export const models: (options?: ModelsOptions) => Promise<ModelsResult> = asFunction(COMMANDS.models);

type Options = Readonly<Record<string, unknown>>;

/** The name of a file, or what a file would hold: a `command` with its options, or an earlier result. */
export type Job = string | object;

export type SweepResult<Result = Envelope<Options>> = Envelope<Options> & { runs: SweepRun<Result>[] };

/** Runs a job, or an earlier result again. `Result` is that of its command. */
export function run<Result = Envelope<Options>>(
  job: Job,
  overrides?: Options,
  control?: Control,
): Promise<Result> {
  return resultOfTool("run", [job, overrides], control);
}

/** Runs a job over a grid, on all cores. A point that fails has an `error` in place of its result. */
export function sweep<Result = Envelope<Options>>(
  job: Job,
  overrides?: Options,
  control?: Control,
): Promise<SweepResult<Result>> {
  return resultOfTool("sweep", [job, overrides], control);
}

/** Pools independent Monte Carlo results of one input, or the files that hold them. */
export function merge<Result extends object = Envelope<Options>>(
  results: readonly (Result | string)[] | { readonly files: readonly string[] },
  control?: Control,
): Promise<Result> {
  return resultOfTool("merge", [results], control);
}

/** Runs a command, and gives its result as the command line would write it in `format`. */
export function report<Name extends keyof Commands | JobTool>(
  command: Name,
  options: Name extends keyof Commands ? OptionsOf<Commands[Name]> : Job,
  format: Format,
  control: Control & Layout = {},
): Promise<string> {
  return reportOf(command, options, format, control);
}
