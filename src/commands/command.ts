/** What a command is, and how any host runs one. */
import type * as z from "zod";
import { version } from "../../package.json";
import { LatexPrinter } from "../algebra/print/latex.ts";
import { Rulebook, type RuleFile } from "../algebra/rules/rulebook.ts";
import { InputError } from "../core/errors.ts";
import type { Progress } from "../core/progress.ts";
import { abridged, didYouMean } from "../core/spelling.ts";
import type { Workers } from "../core/tasks.ts";
import type { Report } from "../report/formats.ts";
import type { Unwritten } from "../report/json.ts";
import { paragraph, type View } from "../report/view.ts";
import { flagOf } from "./options.ts";

/** What the command line, the library or a page lends to a command. */
export interface Host {
  readonly progress: Progress;
  readText(path: string): Promise<string>;
  /** By default, as many as there are cores. */
  workers(count: number | undefined): Workers;
}

export interface Context {
  readonly rules: Rulebook;
  readonly printer: LatexPrinter;
  readonly progress: Progress;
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

/** Flags, help and the library's function all come from this. */
export interface Command<Options extends z.ZodObject = z.ZodObject, Body = unknown> {
  readonly name: string;
  readonly summary: string;
  /** Arguments for the command line, each with what it shows. */
  readonly examples: readonly (readonly [args: string, purpose: string])[];
  /** The option `formula`, where there is one, is the command line's positional argument. */
  readonly options: Options;
  run(input: z.output<Options>, context: Context): Promise<Outcome<Body>>;
}

function readOptions<Options extends z.ZodObject>(schema: Options, given: unknown): z.output<Options> {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0]!;
  if (issue.code === "unrecognized_keys") {
    const key = issue.keys[0]!;
    throw new InputError(`"${abridged(key)}" is not an option${didYouMean(key, Object.keys(schema.shape))}`);
  }
  if (issue.path.length === 0) throw new InputError("the options must be an object");
  throw new InputError(`${flagOf(String(issue.path[0]))}: ${issue.message}`);
}

/** Rules are given by the name of a file or, as a result records them, by their lines. */
async function ruleFile(source: string, host: Host): Promise<RuleFile> {
  if (source.includes("\n")) return { name: "rules", text: source };
  return { name: source, text: `${(await host.readText(source)).trimEnd()}\n` };
}

/** Runs a command on options as a user gave them. */
export async function execute<Options extends z.ZodObject, Body>(
  command: Command<Options, Body>,
  given: unknown,
  host: Host,
): Promise<Report & { result: { warnings: string[] } }> {
  const input = readOptions(command.options, given);
  const sources = input as { formula?: string; rules?: string[]; threads?: number };
  if (sources.formula?.startsWith("@"))
    sources.formula = (await host.readText(sources.formula.slice(1))).trim();
  const ruleFiles = await Promise.all((sources.rules ?? []).map((source) => ruleFile(source, host)));
  if (sources.rules) sources.rules = ruleFiles.map(({ text }) => text);
  const rules = new Rulebook(ruleFiles);
  const warnings: string[] = [];
  const context = {
    rules,
    printer: new LatexPrinter(rules),
    progress: host.progress,
    workers: host.workers(sources.threads),
    warn: (message: string) => void warnings.push(message),
  };
  const { model, body, view } = await command.run(input, context);
  const envelope: Envelope<z.output<Options>> = {
    format: 1,
    command: command.name,
    version,
    input,
    model,
    warnings,
  };
  return {
    result: { ...envelope, ...body },
    view: {
      ...view,
      blocks: [...view.blocks, ...warnings.map((warning) => paragraph(`Warning: ${warning}.`))],
    },
  };
}
