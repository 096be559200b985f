/** `run`, `sweep` and `merge` for programs. They give their results back, so a job's `output` is passed over. */
import type { Collected } from "../cluster/collect.ts";
import { withJob, withSweep } from "../cluster/jobs.ts";
import { merge, type Source } from "../commands/jobs/merge.ts";
import { overridden } from "../commands/jobs/overrides.ts";
import { type Job, jobOf } from "../commands/jobs/read.ts";
import { type Data, isMap } from "../core/data.ts";
import { InputError } from "../core/errors.ts";
import { type Listener, withHost } from "../system/host.ts";
import { loadJob } from "../system/jobs.ts";
import { loadResults } from "../system/results.ts";

/** BigInts and Decimals as the text that a file would hold. */
function textual(value: unknown): unknown {
  if (typeof value === "bigint" || Object.prototype.toString.call(value) === "[object Decimal]")
    return String(value);
  if (Array.isArray(value)) return value.map(textual);
  return isMap(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, textual(item)]))
    : value;
}

/** `given` is a file's name, `{ file, ...overrides }`, a job or a result. */
async function jobFrom(given: unknown, overrides: unknown): Promise<Job> {
  const { file, ...rest } = typeof given === "string" ? { file: given } : isMap(given) ? given : {};
  const job =
    typeof file === "string"
      ? overridden(await loadJob(file), textual(rest) as Data)
      : await jobOf(textual(given));
  return overridden(job, textual(overrides ?? {}) as Data);
}

async function sourcesFrom(given: unknown): Promise<Source[]> {
  const items = isMap(given) ? given.files : given;
  if (!Array.isArray(items))
    throw new InputError("merge takes a list of results, or of the names of their files");
  const sources: Source[][] = [];
  for (const [i, item] of (items as unknown[]).entries())
    sources.push(
      typeof item === "string" ? await loadResults(item) : [{ name: `result ${i + 1}`, result: item }],
    );
  return sources.flat();
}

export async function withResult<T>(
  tool: "run" | "sweep" | "merge",
  [given, overrides]: readonly unknown[],
  listener: Listener,
  use: (result: Collected) => Promise<T>,
): Promise<T> {
  if (tool === "merge")
    return withHost(listener, async (host) => use(await merge(await sourcesFrom(given), host)));
  return (tool === "run" ? withJob : withSweep)(await jobFrom(given, overrides), listener, use);
}
