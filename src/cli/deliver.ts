/** Writes a result where the user asked for it. */
import { once } from "node:events";
import type { Finished, Host } from "../commands/command.ts";
import type { Delivery } from "../commands/jobs/delivery.ts";
import { InputError, within } from "../core/errors.ts";
import { type Format, formatNamed, formatOfFile, writeReport } from "../report/formats.ts";
import { chunked } from "../report/pieces.ts";
import { requireWritable, writeWhole } from "../system/files.ts";
import { withHost } from "../system/host.ts";
import { withProgress } from "./progress.ts";

export function formatOf({ format, output = "", fragment }: Delivery): Format {
  if (format !== undefined) return within("--format", () => formatNamed(format));
  if (/\.pdf$/i.test(output)) throw new InputError("for a PDF, write a .tex file and run pdflatex on it");
  if (/\.(f|for|f77)$/i.test(output))
    throw new InputError("Fortran is written in free form: name the file .f90");
  return formatOfFile(output) ?? (fragment ? "latex" : "text");
}

export function notice(message: string): void {
  console.error(`anharmonic: warning: ${message}`);
}

export async function print(pieces: Iterable<string>): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, as head does, is no failure.
    if (error.code !== "EPIPE") console.error(`anharmonic: cannot write the result: ${error.message}`);
    process.exit(error.code === "EPIPE" ? 0 : 2);
  });
  for (const chunk of chunked(pieces)) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

/** The format and the file are checked first, so that no work is done for a result that cannot be written. */
export async function deliver(delivery: Delivery, work: (host: Host) => Promise<Finished>): Promise<void> {
  const format = formatOf(delivery);
  const file = delivery.output === "-" ? undefined : delivery.output;
  if (file !== undefined) await requireWritable(file);
  const { warnings, pieces } = await withProgress(!delivery.quiet, (progress) =>
    withHost({ progress, notice }, async (host) => {
      const report = await work(host);
      return { warnings: report.result.warnings, pieces: await writeReport(report, format, delivery) };
    }),
  );
  if (file === undefined) await print(pieces);
  else
    await withProgress(!delivery.quiet, (progress) => writeWhole(file, pieces, () => progress(0)), "writing");
  const areWarningsSeen = file === undefined && (format === "text" || format === "json");
  if (!areWarningsSeen) warnings.forEach((warning) => notice(warning));
}
