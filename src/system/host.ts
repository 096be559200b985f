import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import type { Host } from "../commands/command.ts";
import type { Memory } from "../core/memory.ts";
import type { Progress } from "../core/progress.ts";
import { readText } from "./files.ts";
import type { Journal } from "./journal.ts";
import { Threads } from "./threads.ts";

/** Who is told how the work goes. */
export interface Listener {
  readonly progress: Progress;
  /** Hears of trouble that leaves the result as it would have been, such as a damaged file that was passed over. */
  readonly notice: (message: string) => void;
}

/** V8 counts this in its limit, but nothing that lasts can stay there. */
const YOUNG_GENERATION = 48 * 2 ** 20;

export function memoryHere(): Memory {
  // A container or a batch job may be allowed less than the machine has.
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { heap: getHeapStatistics().heap_size_limit - YOUNG_GENERATION, machine };
}

/** Lends Node's files and threads to `work`, and takes them back when it ends. */
export async function withHost<T>(
  { progress, notice }: Listener,
  work: (host: Host) => Promise<T>,
): Promise<T> {
  let threads: Threads | undefined;
  let journal: Journal | undefined;
  const workers = (count: number | undefined): Threads => (threads ??= new Threads(count));
  try {
    return await work({
      progress,
      memory: memoryHere(),
      readText,
      workers,
      async resume(path, claim, count) {
        const [{ Journal }, { keptWorkers }] = await Promise.all([
          import("./journal.ts"),
          import("./kept.ts"),
        ]);
        journal = await Journal.open(path, claim);
        if (journal.damage) notice(journal.damage);
        return { checkpoint: journal, seed: journal.seed, workers: keptWorkers(workers(count), journal) };
      },
    });
  } finally {
    await threads?.close();
    journal?.close();
  }
}
