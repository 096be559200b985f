/** The commands one at a time. Building the options of all would take longer than many jobs do. */
import { InputError } from "../core/errors.ts";
import { abridged, didYouMean, listed } from "../core/spelling.ts";
import type { COMMANDS } from "./all.ts";
import type { Command } from "./command.ts";

const LOADERS = {
  action: async () => (await import("./action/command.ts")).action,
  eigen: async () => (await import("./eigen/command.ts")).eigen,
  formula: async () => (await import("./formula/command.ts")).formula,
  series: async () => (await import("./series/command.ts")).series,
  tunnel: async () => (await import("./tunnel/command.ts")).tunnel,
  flow: async () => (await import("./flow/command.ts")).flow,
  elements: async () => (await import("./elements/command.ts")).elements,
  ode: async () => (await import("./ode/command.ts")).ode,
  pairs: async () => (await import("./pairs/command.ts")).pairs,
  amplitude: async () => (await import("./amplitude/command.ts")).amplitude,
  spectrum: async () => (await import("./spectrum/command.ts")).spectrum,
  instanton: async () => (await import("./instanton/command.ts")).instanton,
  roll: async () => (await import("./roll/command.ts")).roll,
  scatter: async () => (await import("./scatter/command.ts")).scatter,
  chain: async () => (await import("./chain/command.ts")).chain,
  patches: async () => (await import("./patches/command.ts")).patches,
  models: async () => (await import("./models/command.ts")).models,
} satisfies Record<keyof typeof COMMANDS, () => Promise<Command>>;

export const COMMAND_NAMES = Object.keys(LOADERS);

export async function commandNamed(name: string): Promise<Command> {
  if (Object.hasOwn(LOADERS, name)) return LOADERS[name as keyof typeof LOADERS]();
  const hint = didYouMean(name, COMMAND_NAMES) || `; choose ${listed(COMMAND_NAMES, "or")}`;
  throw new InputError(`there is no command ${abridged(name)}${hint}`);
}
