/** A job with some of its options changed. */
import type * as z from "zod";
import { type Data, picked } from "../../core/data.ts";
import { assignments, helpOf, listsByName } from "../options.ts";
import { type Job, SETTINGS } from "./read.ts";

/** Whether an option holds values by name, as `set` does. */
export function isByName(schema: z.ZodType | undefined): boolean {
  return Boolean(schema && /^\w+=/.test(helpOf(schema).placeholder ?? ""));
}

/** Values by name are changed one by one, so that `--set g=2` leaves the other symbols as they were. */
export function overlaid(schema: z.ZodObject, below: Data, above: Data): Data {
  const changes = Object.entries(above).flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined) return [];
    if (below[key] === undefined || !isByName(schema.shape[key] as z.ZodType)) return [[key, value]];
    const [old, given] = [below[key], value].map((part) =>
      (key === "over" ? listsByName : assignments).safeParse(part),
    );
    // What cannot be read is left for the command to complain of.
    return [[key, !old!.success ? below[key] : given!.success ? { ...old!.data, ...given!.data } : value]];
  });
  return { ...below, ...Object.fromEntries(changes) };
}

export function overridden(job: Job, overrides: Data): Job {
  const those = (areSettings: boolean): Data =>
    picked(overrides, (key) => Object.hasOwn(SETTINGS.shape, key) === areSettings);
  // The job's format was meant for the job's own file, and that file for the job's own format.
  const isRedirected = overrides.output !== undefined || overrides.format !== undefined;
  return {
    ...job,
    options: overlaid(job.command.options, job.options, those(false)),
    settings: overlaid(
      SETTINGS,
      { ...job.settings, ...(isRedirected && { format: undefined, output: undefined }) },
      those(true),
    ),
    pooled:
      overrides.seed === undefined && overrides.streams === undefined
        ? job.pooled?.map((run) => picked(run, (key) => overrides[key] === undefined))
        : undefined,
  };
}
