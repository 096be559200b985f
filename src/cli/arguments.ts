/** The command line's flags and help, made from the commands' definitions. */
import { Command as Parser, CommanderError, Option } from "commander";
import type * as z from "zod";
import { version } from "../../package.json";
import type { Command } from "../commands/command.ts";
import { flagOf, helpOf } from "../commands/options.ts";
import { InputError } from "../core/errors.ts";
import { FORMATS } from "../report/formats.ts";

/** The flags that concern where a result goes, and not what it is. */
export interface Delivery {
  readonly format?: string;
  readonly output?: string;
  readonly fragment?: boolean;
  readonly quiet?: boolean;
}

export interface Request {
  readonly command: Command;
  readonly options: Record<string, unknown>;
  readonly delivery: Delivery;
}

const DELIVERY_FLAGS = [
  ["--format <F>", `${FORMATS.join(", ")}; by default text, or what the ending of FILE implies`],
  ["-o, --output <FILE>", "write the result to FILE"],
  ["--fragment", "LaTeX without a preamble"],
  ["--quiet", "show no progress"],
] as const;

function flagFor(key: string, schema: z.ZodType): Option {
  const { description, placeholder, repeats } = helpOf(schema);
  // A default seed is drawn afresh each time.
  const fallback: unknown = key === "seed" ? undefined : schema.safeParse(undefined).data;
  const shown =
    (Array.isArray(fallback) && fallback.length > 0) ||
    typeof fallback === "string" ||
    typeof fallback === "number";
  const option = new Option(
    placeholder ? `${flagOf(key)} <${placeholder}>` : flagOf(key),
    shown ? `${description} (default: ${String(fallback)})` : description,
  );
  return repeats ? option.argParser((value, earlier: string[] = []) => [...earlier, value]) : option;
}

function addCommand(program: Parser, command: Command, accept: (request: Request) => void): void {
  const parser = program.command(command.name).description(command.summary).allowExcessArguments();
  for (const [key, schema] of Object.entries<z.ZodType>(command.options.shape)) {
    if (key !== "formula") {
      parser.addOption(flagFor(key, schema));
      continue;
    }
    const { placeholder, description } = helpOf(schema);
    const name = schema.safeParse(undefined).success ? `[${placeholder}]` : `<${placeholder}>`;
    parser.argument(name, `${description}; @FILE reads it from a file`);
  }
  for (const [flags, description] of DELIVERY_FLAGS) parser.option(flags, description);
  const examples = command.examples.map(
    ([args, purpose]) => `  # ${purpose}\n  anharmonic ${command.name} ${args}`,
  );
  parser.addHelpText("after", `\nExamples:\n${examples.join("\n")}`);
  parser.action(() => {
    const [formula, extra] = parser.args;
    if (extra !== undefined)
      throw new InputError(
        `expected one formula, but "${extra}" follows it; put a formula with spaces in quotes`,
      );
    const { format, output, fragment, quiet, ...options } = parser.opts<Delivery & Record<string, unknown>>();
    accept({
      command,
      options: formula === undefined ? options : { formula, ...options },
      delivery: { format, output, fragment, quiet },
    });
  });
}

/** Moves the formula behind "--", so that one which starts with a minus is not taken for a flag. */
function shielded(args: readonly string[], parser: Parser | undefined): string[] {
  if (!parser) return [...args];
  const [flags, operands]: [string[], string[]] = [[args[0]!], []];
  for (let i = 1; i < args.length; i++) {
    const arg = args[i]!;
    const option = parser.options.find(({ long, short }) => arg === long || arg === short);
    if (arg === "--") operands.push(...args.slice(i + 1));
    else if (option || arg === "-h" || /^--[A-Za-z]/.test(arg)) flags.push(arg);
    else operands.push(arg);
    if (arg === "--") break;
    if (!option?.required) continue;
    const value = args[++i];
    if (value === undefined || /^--[A-Za-z]/.test(value)) throw new InputError(`${arg} needs a value`);
    flags.push(value);
  }
  return [...flags, "--", ...operands];
}

/** What the arguments ask for. Nothing, if they asked for help or the version, which has then been printed. */
export function readArguments(args: readonly string[], commands: readonly Command[]): Request | undefined {
  const program = new Parser("anharmonic")
    .description("A computer-algebra workbench for quantum mechanics.")
    .version(version)
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  let request: Request | undefined;
  for (const command of commands) addCommand(program, command, (accepted) => (request = accepted));
  const parser = program.commands.find((candidate) => candidate.name() === args[0]);
  try {
    program.parse(args.length === 0 ? ["--help"] : shielded(args, parser), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    const reason = error.message.replace(/^error: /, "").replace(/\n\(Did (.*)\)/, "; did $1");
    throw new InputError(
      reason.endsWith("?") ? reason : `${reason}; see anharmonic ${parser ? `${parser.name()} ` : ""}--help`,
    );
  }
  return request;
}
