/** Does the runs of a sweep that are not yet saved, on this machine's threads. */
import { InputError } from "../core/errors.ts";
import { portion, type Progress } from "../core/progress.ts";
import { discardDraft, requireWritable } from "../system/files.ts";
import type { Listener } from "../system/host.ts";
import { coresHere, inLanes, startPool } from "../system/pool.ts";
import { type Plan, runAt } from "./plan.ts";
import { type Errand, runErrand } from "./point.ts";
import { pathOf, saveCrash, stateOf } from "./store.ts";

/** The runs whose numbers leave the remainder `index` over `count`. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

const ALL: Share = { index: 0, count: 1 };

export interface Survey {
  readonly done: number;
  readonly failed: number;
  /** The numbers of all runs that are not done. */
  readonly open: readonly number[];
}

export function pathAt(plan: Plan, run: number): string {
  return pathOf(plan.dir, plan.command, runAt(plan, run).options);
}

export function survey(plan: Plan, { progress, notice }: Listener, { index, count }: Share = ALL): Survey {
  const found = { done: 0, failed: 0, open: [] as number[] };
  for (let run = index; run < plan.points * plan.streams; run += count) {
    const path = pathAt(plan, run);
    const { kind } = stateOf(path);
    if (kind === "damaged") notice(`${path} is damaged, and is not used`);
    if (kind === "failed") found.failed++;
    if (kind === "done") found.done++;
    else found.open.push(run);
    progress(0);
  }
  return found;
}

async function onThreads(
  runs: readonly number[],
  errandOf: (run: number) => Errand,
  lanes: number,
  progress: Progress,
): Promise<void> {
  const pool = await startPool("point.js", lanes, lanes);
  const underWay = new Set<string>();
  let done = 0;
  async function perform(run: number): Promise<void> {
    const errand = errandOf(run);
    underWay.add(errand.path);
    // A thread that runs out of memory dies, and the pool replaces it.
    const unsaved = (await pool.run(errand).catch((error: Error) => {
      if (isClosing) throw error;
      return saveCrash(errand.path, error);
    })) as string | undefined;
    if (unsaved) throw new InputError(unsaved);
    underWay.delete(errand.path);
    done++;
  }
  let isClosing = false;
  try {
    await inLanes(runs.values(), lanes, perform, () => progress(done / runs.length));
  } finally {
    isClosing = true;
    await pool.destroy();
    underWay.forEach((path) => discardDraft(path));
  }
}

/** A run that fails is saved as such and stops no other. A file that cannot be written stops all. */
export async function complete(plan: Plan, listener: Listener, share?: Share): Promise<void> {
  const { open } = survey(plan, listener, share);
  if (open.length === 0) return;
  await requireWritable(pathAt(plan, open[0]!));
  const threads = plan.threads ?? coresHere();
  const lanes = Math.min(threads, open.length);
  const errandOf = (run: number): Errand => ({
    command: plan.command.name,
    options: runAt(plan, run).options,
    path: pathAt(plan, run),
    threads: Math.floor(threads / lanes),
    lanes,
  });
  if (lanes > 1) return onThreads(open, errandOf, lanes, listener.progress);
  for (const [i, run] of open.entries())
    await runErrand(errandOf(run), portion(listener.progress, i / open.length, (i + 1) / open.length));
}
