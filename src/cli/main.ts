#!/usr/bin/env node
import { once } from "node:events";
import { execute } from "../commands/command.ts";
import { commandsFor } from "../commands/named.ts";
import { AccuracyError, InputError, within } from "../core/errors.ts";
import { type Format, formatNamed, formatOfFile, writeReport } from "../report/formats.ts";
import { chunked } from "../report/pieces.ts";
import { type Delivery, readArguments } from "./arguments.ts";
import { requireWritable, writeWhole } from "./files.ts";
import { withHost } from "./host.ts";
import { withProgress } from "./progress.ts";

function formatOf({ format, output = "", fragment }: Delivery): Format {
  if (format !== undefined) return within("--format", () => formatNamed(format));
  if (/\.pdf$/i.test(output)) throw new InputError("for a PDF, write a .tex file and run pdflatex on it");
  if (/\.(f|for|f77)$/i.test(output))
    throw new InputError("Fortran is written in free form: name the file .f90");
  return formatOfFile(output) ?? (fragment ? "latex" : "text");
}

async function print(pieces: Iterable<string>): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, as head does, is no failure.
    if (error.code !== "EPIPE") console.error(`anharmonic: cannot write the result: ${error.message}`);
    process.exit(error.code === "EPIPE" ? 0 : 2);
  });
  for (const chunk of chunked(pieces)) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

async function main(args: readonly string[]): Promise<void> {
  const request = readArguments(args, await commandsFor(args[0]));
  if (!request) return;
  const { command, options, delivery } = request;
  const format = formatOf(delivery);
  const file = delivery.output === "-" ? undefined : delivery.output;
  if (file !== undefined) await requireWritable(file);
  const { warnings, pieces } = await withProgress(!delivery.quiet, (progress) =>
    withHost(progress, async (host) => {
      const report = await execute(command, options, host);
      return { warnings: report.result.warnings, pieces: await writeReport(report, format, delivery) };
    }),
  );
  if (file === undefined) await print(pieces);
  else
    await withProgress(!delivery.quiet, (progress) => writeWhole(file, pieces, () => progress(0)), "writing");
  const areWarningsSeen = file === undefined && (format === "text" || format === "json");
  if (!areWarningsSeen) for (const warning of warnings) console.error(`anharmonic: warning: ${warning}`);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  if (!(error instanceof InputError || error instanceof AccuracyError)) throw error;
  console.error(`anharmonic: ${error.message}`);
  process.exitCode = error instanceof InputError ? 2 : 3;
});
