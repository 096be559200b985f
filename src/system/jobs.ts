/** Job files on disk. */
import { dirname, isAbsolute, join } from "node:path";
import { type Job, readJob } from "../commands/jobs/read.ts";
import type { Data } from "../core/data.ts";
import { LIMITS } from "../core/limits.ts";
import { readText } from "./files.ts";

/** The files that a job names lie beside it, wherever it is run from. */
function anchored(data: Data, folder: string): Data {
  const beside = (path: unknown): unknown =>
    typeof path !== "string" || path === "-" || path.includes("\n") || isAbsolute(path)
      ? path
      : join(folder, path);
  const placed = (key: string, value: unknown): unknown => {
    if (key === "formula" && typeof value === "string" && value.startsWith("@"))
      return `@${String(beside(value.slice(1)))}`;
    if (!["rules", "checkpoint", "output", "dir"].includes(key)) return value;
    return Array.isArray(value) ? value.map(beside) : beside(value);
  };
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, placed(key, value)]));
}

export async function loadJob(path: string): Promise<Job> {
  const job = await readJob(await readText(path, LIMITS.resultBytes), path);
  const folder = path.startsWith("/dev/") ? "." : dirname(path);
  return { ...job, options: anchored(job.options, folder), settings: anchored(job.settings, folder) };
}
