/** The commands as functions, for programs that run in Node. */
import type * as z from "zod";
import { type Command, type Envelope, execute, type Finished } from "../commands/command.ts";
import { commandNamed } from "../commands/named.ts";
import { InputError } from "../core/errors.ts";
import { type Format, formatNamed, type Layout, writeReport } from "../report/formats.ts";
import { written } from "../report/json.ts";
import { joiner } from "../report/pieces.ts";
import { type Listener, withHost } from "../system/host.ts";

export interface Control {
  /** Called often, with the fraction of the work that is done. */
  readonly onProgress?: (fraction: number) => void;
  /** Stops the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export type OptionsOf<C> = C extends Command<infer Options> ? z.input<Options> : never;

export type ResultOf<C> =
  C extends Command<infer Options, infer Body> ? Envelope<z.output<Options>> & Body : never;

export interface CommandFunction<Options, Result> {
  (options?: Options, control?: Control): Promise<Result>;
  (formula: string, options?: Omit<Options, "formula">, control?: Control): Promise<Result>;
}

function listenerOf(control: Control = {}): Listener {
  const { onProgress, signal, ...others } = control;
  const [stray] = Object.keys(others).filter((key) => key !== "fragment");
  if (stray)
    throw new InputError(`the last argument takes onProgress and signal; put ${stray} among the options`);
  signal?.throwIfAborted();
  return {
    progress(fraction) {
      onProgress?.(fraction);
      signal?.throwIfAborted();
    },
    notice: (message) => process.emitWarning(message, "AnharmonicWarning"),
  };
}

export function asFunction<Options extends z.ZodObject, Body extends object>(
  command: Command<Options, Body>,
): CommandFunction<z.input<Options>, Envelope<z.output<Options>> & Body> {
  return async (first: unknown = {}, second?: object, third?: Control) => {
    const [options, control] =
      typeof first === "string" ? [{ ...second, formula: first }, third] : [first, second];
    const { result } = await withHost(listenerOf(control), (host) => execute(command, options, host));
    return written<Envelope<z.output<Options>> & Body>(result);
  };
}

export type JobTool = "run" | "sweep" | "merge";

async function withToolResult<T>(
  tool: JobTool,
  args: readonly unknown[],
  control: Control | undefined,
  use: (finished: Finished) => Promise<T>,
): Promise<T> {
  const listener = listenerOf(control);
  return (await import("./library-jobs.ts")).withResult(tool, args, listener, use);
}

export function resultOfTool<Result>(
  tool: JobTool,
  args: readonly unknown[],
  control: Control | undefined,
): Promise<Result> {
  return withToolResult(tool, args, control, ({ result }) => Promise.resolve(written<Result>(result)));
}

export async function reportOf(
  name: string,
  options: unknown,
  format: Format,
  control: Control & Layout,
): Promise<string> {
  const chosen = formatNamed(format);
  const write = async (finished: Finished): Promise<string> =>
    joiner()(await writeReport(finished, chosen, control));
  if (name === "run" || name === "sweep" || name === "merge")
    return withToolResult(name, [options], control, write);
  const command = await commandNamed(name);
  return withHost(listenerOf(control), async (host) => write(await execute(command, options, host)));
}
