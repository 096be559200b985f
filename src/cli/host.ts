import type { Host } from "../commands/command.ts";
import type { Progress } from "../core/progress.ts";
import { readText } from "./files.ts";
import { Threads } from "./threads.ts";

/** Lends Node's files and threads to `work`, and stops the threads when it ends. */
export async function withHost<T>(progress: Progress, work: (host: Host) => Promise<T>): Promise<T> {
  let threads: Threads | undefined;
  try {
    return await work({ progress, readText, workers: (count) => (threads ??= new Threads(count)) });
  } finally {
    await threads?.close();
  }
}
