/** One run of a sweep, from its options to its file. Threads start here. */
import { execute, type Finished, type Host } from "../commands/command.ts";
import { commandNamed } from "../commands/named.ts";
import type { Data } from "../core/data.ts";
import { AccuracyError, InputError } from "../core/errors.ts";
import { type Progress, SILENT } from "../core/progress.ts";
import { withHost } from "../system/host.ts";
import { save, saveCrash, saveFailure } from "./store.ts";

export interface Errand {
  readonly command: string;
  readonly options: Data;
  readonly path: string;
  /** The threads that it may use, and how many runs share the machine's memory. */
  readonly threads: number;
  readonly lanes: number;
}

/** Saves what `work` gives, or why it was refused. Only a failure to save is thrown as an InputError. */
export async function attempt(path: string, work: () => Promise<Finished>): Promise<void> {
  let finished: Finished;
  try {
    finished = await work();
  } catch (error) {
    if (error instanceof RangeError || error instanceof TypeError) return saveCrash(path, error);
    if (!(error instanceof InputError || error instanceof AccuracyError)) throw error;
    return saveFailure(path, { message: error.message, isAccuracy: error instanceof AccuracyError });
  }
  await save(path, finished);
}

export async function runErrand(
  { command, options, path, threads, lanes }: Errand,
  progress: Progress,
): Promise<void> {
  const shared = (host: Host): Host => ({
    ...host,
    memory:
      lanes === 1
        ? host.memory
        : { ...host.memory, machine: host.memory.machine / lanes, owner: `each of ${lanes} threads` },
    workers: () => host.workers(threads),
  });
  const definition = await commandNamed(command);
  await withHost({ progress, notice: () => {} }, (host) =>
    attempt(path, () => execute(definition, options, shared(host))),
  );
}

/** An error loses its class between threads, so a failure to save travels as its message. */
export default async function runInThread(errand: Errand): Promise<string | undefined> {
  try {
    await runErrand(errand, SILENT);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
