import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import type { Host } from "../commands/command.ts";
import type { Memory } from "../core/memory.ts";
import type { Progress } from "../core/progress.ts";
import { readText } from "./files.ts";
import { Threads } from "./threads.ts";

/** V8 counts this in its limit, but nothing that lasts can stay there. */
const YOUNG_GENERATION = 48 * 2 ** 20;

function memoryHere(): Memory {
  // A container or a batch job may be allowed less than the machine has.
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { heap: getHeapStatistics().heap_size_limit - YOUNG_GENERATION, machine };
}

/** Lends Node's files and threads to `work`, and stops the threads when it ends. */
export async function withHost<T>(progress: Progress, work: (host: Host) => Promise<T>): Promise<T> {
  let threads: Threads | undefined;
  try {
    return await work({
      progress,
      memory: memoryHere(),
      readText,
      workers: (count) => (threads ??= new Threads(count)),
    });
  } finally {
    await threads?.close();
  }
}
