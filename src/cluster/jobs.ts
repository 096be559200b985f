/** Runs any job on this machine, be it a sweep or not. */
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { perform } from "../commands/jobs/perform.ts";
import type { Job } from "../commands/jobs/read.ts";
import { touching } from "../system/files.ts";
import { type Listener, withHost } from "../system/host.ts";
import { collect, type Collected } from "./collect.ts";
import { complete } from "./local.ts";
import { planOf } from "./plan.ts";

function isSweep({ settings }: Job): boolean {
  return settings.over !== undefined || settings.streams !== undefined;
}

/** `use` must be done with the result when it ends: the points of a sweep that names no folder are then deleted. */
export async function withSweep<T>(
  job: Job,
  listener: Listener,
  use: (result: Collected) => Promise<T>,
): Promise<T> {
  const scratch = await touching("make a folder in", tmpdir(), () => mkdtemp(join(tmpdir(), "anharmonic-")));
  try {
    const plan = await planOf(job, scratch);
    await complete(plan, listener);
    return await withHost(listener, async (host) => use(await collect(plan, host)));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export function withJob<T>(job: Job, listener: Listener, use: (result: Collected) => Promise<T>): Promise<T> {
  return isSweep(job)
    ? withSweep(job, listener, use)
    : withHost(listener, async (host) => use(await perform(job, host)));
}
