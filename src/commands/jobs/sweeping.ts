/** The options of a sweep, which a job file may hold beside those of its command. */
import * as z from "zod";
import { LIMITS } from "../../core/limits.ts";
import { described, integer, listsByName, textList, word } from "../options.ts";

export const SWEEPING = z.strictObject({
  over: described(
    listsByName.default(() => ({})),
    "NAME=LIST",
    "a symbol or an option, and its values, such as g=0.1..2:20 or g=1e-3..1e3:7:log; several make a grid",
    true,
  ),
  streams: described(
    integer(1, LIMITS.sweepRuns).optional(),
    "N",
    "run a Monte Carlo job N times, with seeds S, S+1, ..., and pool the runs",
  ),
  plot: described(
    textList.optional(),
    "COLUMNS",
    "the columns or quantities of the table to plot; by default the first value",
  ),
  dir: described(word.optional(), "DIR", "where each point is saved; by default JOB.sweep"),
});

/** These go into a batch script and onto sbatch's command line, so each is held to the form that Slurm reads. */
function setting(form: RegExp, example: string): z.ZodType<string | undefined, string | number | undefined> {
  return word.refine((text) => form.test(text), `expected something like ${example}`).optional();
}

const NAMES = /^\w[\w.@+,-]*$/;

export const SLURM_SETTINGS = z.strictObject({
  slurmTime: described(
    setting(/^((\d+-)?\d+(:\d+){0,2}|infinite|unlimited)$/i, "30 (minutes), 2:00:00 or 1-12"),
    "T",
    "the time limit of each task, such as 2:00:00",
  ),
  slurmPartition: described(setting(NAMES, "short"), "NAME", "the partition"),
  slurmAccount: described(setting(NAMES, "physics"), "NAME", "the account to charge"),
  slurmQos: described(setting(NAMES, "normal"), "NAME", "the quality of service"),
  slurmMemory: described(
    setting(/^\d+([KMGT]B?)?$/i, "500M or 4G"),
    "SIZE",
    "the memory of each task, such as 4G",
  ),
  slurmCpus: described(integer(1, LIMITS.threads).optional(), "N", "the CPUs of each task"),
  slurmTasks: described(
    integer(1, LIMITS.sweepRuns).optional(),
    "N",
    "the most tasks; by default one per point, up to 1,000 and what the cluster allows",
  ),
});

export type Sweeping = z.output<typeof SWEEPING>;
export type SlurmSettings = z.output<typeof SLURM_SETTINGS>;
