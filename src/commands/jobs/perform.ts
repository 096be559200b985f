/** Runs a job that is no sweep. */
import { portion } from "../../core/progress.ts";
import { paragraph } from "../../report/view.ts";
import { execute, type Finished, type Host } from "../command.ts";
import { merge, type Source } from "./merge.ts";
import type { Job } from "./read.ts";

/** Under the job's own title and description, if it has them. */
export function titled(
  { title, description }: Pick<Job, "title" | "description">,
  finished: Finished,
): Finished {
  return {
    rules: finished.rules,
    result: finished.result,
    get view() {
      const { view } = finished;
      const opening = description === undefined ? [] : [paragraph(description.replace(/\s+/g, " ").trim())];
      return {
        ...view,
        title: title?.replace(/\s+/g, " ").trim() ?? view.title,
        blocks: [...opening, ...view.blocks],
      };
    },
  };
}

export async function perform(job: Job, host: Host): Promise<Finished> {
  const { command, options, pooled } = job;
  if (!pooled) return titled(job, await execute(command, options, host));
  const sources: Source[] = [];
  for (const [i, run] of pooled.entries()) {
    const progress = portion(host.progress, i / pooled.length, (i + 1) / pooled.length);
    const { result } = await execute(command, { ...options, ...run }, { ...host, progress });
    sources.push({ name: `run ${i + 1}`, result });
  }
  return merge(sources, host);
}
