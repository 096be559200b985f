/** What a command is, and how any host runs one. */
import type * as z from "zod";
import { version } from "../../package.json";
import { LatexPrinter } from "../algebra/print/latex.ts";
import type { Rulebook } from "../algebra/rules/rulebook.ts";
import type { Memory } from "../core/memory.ts";
import type { Progress } from "../core/progress.ts";
import type { Workers } from "../core/tasks.ts";
import type { Report } from "../report/formats.ts";
import type { Unwritten } from "../report/json.ts";
import { paragraph, type View } from "../report/view.ts";
import { resolveInput } from "./input.ts";

/** What the command line, the library or a page lends to a command. */
export interface Host {
  readonly progress: Progress;
  readonly memory: Memory;
  readText(path: string): Promise<string>;
  /** By default, as many as there are cores. */
  workers(count: number | undefined): Workers;
}

export interface Context {
  readonly rules: Rulebook;
  readonly printer: LatexPrinter;
  readonly progress: Progress;
  readonly memory: Memory;
  readonly workers: Workers;
  readonly warn: (message: string) => void;
}

/** The keys that every result has. */
export interface Envelope<Input> {
  /** The version of the result's layout. */
  format: 1;
  command: string;
  version: string;
  /** The options with their defaults filled in: enough to run it again. */
  input: Input;
  /** The formula as it was understood. */
  model: string;
  warnings: string[];
}

export interface Outcome<Body> {
  readonly model: string;
  readonly body: Unwritten<Body>;
  readonly view: View;
}

/** What flags and help are made from. */
export interface Signature<Options extends z.ZodObject = z.ZodObject> {
  readonly name: string;
  readonly summary: string;
  /** Arguments for the command line, each with what it shows. */
  readonly examples: readonly (readonly [args: string, purpose: string])[];
  readonly options: Options;
  /** The option that is the command line's positional argument; by default `formula`, where there is one. */
  readonly operand?: string;
}

/** Flags, help, job files, the library's function and the page's form all come from this. */
export interface Command<
  Options extends z.ZodObject = z.ZodObject,
  Body = object,
> extends Signature<Options> {
  /** Functions that only this command reads. */
  readonly functions?: readonly string[];
  /** Options that make the formula one of operators. */
  readonly operatorOptions?: readonly string[];
  run(input: z.output<Options>, context: Context): Promise<Outcome<Body>>;
}

/** A result, with all that is needed to write it in any format. */
export interface Finished extends Report {
  readonly result: Envelope<object>;
}

/** Runs a command on options as a user gave them. */
export async function execute(command: Command, given: unknown, host: Host): Promise<Finished> {
  const { input, rules, warnings } = await resolveInput(command, given, (path) => host.readText(path));
  const context = {
    rules,
    printer: new LatexPrinter(rules),
    progress: host.progress,
    memory: host.memory,
    workers: host.workers(input.threads),
    warn: (message: string) => void warnings.push(message),
  };
  const { model, body, view } = await command.run(input, context);
  const envelope: Envelope<object> = {
    format: 1,
    command: command.name,
    version,
    input,
    model,
    warnings,
  };
  return {
    rules,
    result: { ...envelope, ...body },
    view: {
      ...view,
      blocks: [...view.blocks, ...warnings.map((warning) => paragraph(`Warning: ${warning}.`))],
    },
  };
}
