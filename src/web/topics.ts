/** What the page adds to a command's definition: where it is listed, and which options are in view. */
import type { COMMANDS } from "../commands/all.ts";

export interface Topic<Key extends string = string> {
  readonly group: string;
  readonly title: string;
  /** The options that are in view, in this order. */
  readonly main: readonly Key[];
  /** The option that is typeset as it is typed; by default `formula`, where there is one. */
  readonly formula?: Key;
  /** The name of that formula as a function of the coordinates; by default V. */
  readonly letter?: string;
}

type Topics = {
  readonly [Name in keyof typeof COMMANDS]: Topic<keyof (typeof COMMANDS)[Name]["options"]["shape"] & string>;
};

const LEVELS = "Energy levels";
const PATHS = "Path integrals";
const MOTION = "Motion and decay";
const ALGEBRA = "Algebra";

/** In the order of the menu. */
export const TOPICS: Readonly<Record<string, Topic>> = {
  eigen: { group: LEVELS, title: "Proved levels", main: ["levels", "digits", "kinetic"] },
  spectrum: { group: LEVELS, title: "Many levels, and heat", main: ["levels", "beta"] },
  series: { group: LEVELS, title: "Perturbation series", main: ["order", "levels", "at"] },
  tunnel: { group: LEVELS, title: "Tunnel splitting", main: ["order", "level", "at"] },
  flow: { group: LEVELS, title: "Cutoff flow", main: ["from", "to", "levels"] },
  elements: { group: LEVELS, title: "Finite elements", main: ["degree", "states", "levels"] },
  action: { group: PATHS, title: "Effective action", main: ["order", "dim", "at"] },
  amplitude: {
    group: PATHS,
    title: "Transition amplitude",
    main: ["from", "to", "time", "order", "samples"],
  },
  chain: { group: PATHS, title: "Chain of oscillators", main: ["sites", "method", "levels", "beta"] },
  patches: { group: PATHS, title: "Patches and SU(2)", main: ["model", "method", "step"] },
  instanton: {
    group: PATHS,
    title: "Instanton determinants",
    formula: "potential",
    main: ["dim", "z", "energy"],
  },
  scatter: { group: MOTION, title: "Scattering", main: ["energies", "resonancesBelow", "line", "model"] },
  roll: { group: MOTION, title: "Quantum roll", main: ["dim", "times"] },
  pairs: {
    group: MOTION,
    title: "Pair production",
    formula: "profile",
    letter: "e",
    main: ["gamma", "field", "epsilon", "method"],
  },
  ode: { group: MOTION, title: "Differential equations", main: ["initial", "time", "digits"] },
  formula: {
    group: ALGEBRA,
    title: "Formulas and operators",
    main: ["diff", "integrate", "series", "at", "expand", "factor"],
  },
  models: { group: ALGEBRA, title: "Named potentials", main: [] },
} satisfies Topics;

export function formulaKeyOf(command: string): string {
  return TOPICS[command]?.formula ?? "formula";
}
