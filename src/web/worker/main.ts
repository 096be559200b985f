/** What every worker of the page runs. One reads formulas, one runs a job and keeps its result, and others help that. */
import type { Progress } from "../../core/progress.ts";
import { taskNamed } from "../../methods/tasks.ts";
import { revive } from "../../numbers/revive.ts";
import { answerCalls } from "../remote.ts";
import { preview } from "./preview.ts";
import { equation, page, plots, run, table, write } from "./job.ts";

const SERVICES = {
  ready: () => true,
  preview,
  open: async (file: File) => (await import("./open.ts")).openJob(file),
  run,
  page,
  plots,
  write,
  equation,
  table,
  task: async ({ name, input }: { name: string; input: unknown }, progress: Progress) =>
    (await taskNamed(name)).run(revive(input), progress),
};

export type Services = typeof SERVICES;

answerCalls(SERVICES);
