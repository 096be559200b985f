/** The tools that are not methods of physics. */
import { COMMAND_NAMES, commandNamed } from "../commands/named.ts";
import { completionOf } from "./completion.ts";
import { merge } from "./merge.ts";
import { run } from "./run.ts";
import { sweep } from "./sweep.ts";
import { asTool, type Tool } from "./tool.ts";
import { workbench } from "./workbench.ts";

export const TOOLS: readonly Tool[] = [run, sweep, merge, workbench, completionOf(allTools)];

/** In the order that help lists them. */
export async function allTools(): Promise<Tool[]> {
  const commands = await Promise.all(COMMAND_NAMES.map(commandNamed));
  return [...commands.map(asTool), ...TOOLS];
}
