#!/usr/bin/env node
import { COMMAND_NAMES, commandNamed } from "../commands/named.ts";
import { AccuracyError, InputError } from "../core/errors.ts";
import { readArguments } from "./arguments.ts";
import { asTool, type Tool } from "./tool.ts";

/** Only what the first word names is loaded, unless it names nothing. */
async function toolsFor(args: readonly string[]): Promise<Tool[]> {
  const [name = ""] = args;
  if (COMMAND_NAMES.includes(name)) return [asTool(await commandNamed(name))];
  const { TOOLS, allTools } = await import("./tools.ts");
  const tool = TOOLS.find((candidate) => candidate.name === name);
  return tool ? [(await tool.fitted?.(args)) ?? tool] : allTools();
}

async function main(args: readonly string[]): Promise<void> {
  const request = readArguments(args, await toolsFor(args));
  await request?.signature.start(request.options);
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, as head does, is no failure.
  if (error.code !== "EPIPE") console.error(`anharmonic: cannot write the result: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 2);
});

/** The tests of the manual wait for this, to run its many examples in one process. */
export const ended: Promise<void> = main(process.argv.slice(2)).catch((error: unknown) => {
  if (!(error instanceof InputError || error instanceof AccuracyError)) throw error;
  console.error(`anharmonic: ${error.message}`);
  process.exitCode = error instanceof InputError ? 2 : 3;
});
