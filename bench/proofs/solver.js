/** Runs `eigen` on a thread of its own, so that a run past its time can be ended. */
/* global AbortSignal */
import { once } from "node:events";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { eigen } from "anharmonic";

let worker;

/** The result, or else `{ failure }` with the reason that there is none. */
export async function attempt(options, seconds) {
  worker ??= new Worker(new URL(import.meta.url));
  worker.postMessage(options);
  try {
    return (await once(worker, "message", { signal: AbortSignal.timeout(1000 * seconds) }))[0];
  } catch (error) {
    if (error.name !== "AbortError") throw error;
    await stop();
    return { failure: `no answer in ${seconds} s` };
  }
}

export async function stop() {
  await worker?.terminate();
  worker = undefined;
}

if (!isMainThread) {
  parentPort.on("message", async (options) => {
    const failed = ({ name, message }) => ({ failure: `${name}: ${message}` });
    parentPort.postMessage(await eigen({ ...options, threads: 1 }).catch(failed));
  });
}
