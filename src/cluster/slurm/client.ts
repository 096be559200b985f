/** What is asked of Slurm, through its own programs. No shell stands between. */
import { execFile } from "node:child_process";
import { userInfo } from "node:os";
import { InputError } from "../../core/errors.ts";

/** A controller that is busy makes its clients try again for about a minute. */
const PATIENCE_MS = 120_000;

export function ask(program: string, args: readonly string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { timeout: PATIENCE_MS, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const cause =
        stderr.trim().replace(/\s*\n\s*/g, "; ") || (error.killed ? "it gave no answer" : error.message);
      reject(
        new InputError(
          error.code === "ENOENT"
            ? `${program} was not found: --slurm needs a machine from which Slurm jobs can be submitted`
            : `${program} failed: ${cause}`,
        ),
      );
    });
  });
}

/** The most tasks that one array may have, if they are numbered from 0. */
export async function largestArray(): Promise<number> {
  const config = await ask("scontrol", ["show", "config"]);
  const valueOf = (pattern: RegExp): number => Number(pattern.exec(config)?.[1] ?? Infinity);
  const size = Math.min(valueOf(/^MaxArraySize\s*=\s*(\d+)/m), valueOf(/\bmax_array_tasks=(\d+)/));
  if (size === 0) throw new InputError("this cluster allows no job arrays: its MaxArraySize is 0");
  // Each task counts as a job of the cluster's, and others need room too.
  return Math.max(1, Math.min(size, Math.floor(valueOf(/^MaxJobCount\s*=\s*(\d+)/m) / 2)));
}

/** Gives the number of the job. */
export async function submit(args: readonly string[]): Promise<string> {
  const answer = await ask("sbatch", ["--parsable", ...args]);
  const [, id] = /^(\d+)(;.*)?$/m.exec(answer) ?? [];
  if (id === undefined) throw new InputError(`sbatch gave no job number, but: ${answer.trim()}`);
  return id;
}

export interface Queued {
  readonly name: string;
  readonly id: string;
  readonly state: string;
}

/** The user's jobs of these names that have not ended, with each task of an array on its own. */
export async function queued(names: readonly string[]): Promise<Queued[]> {
  const filter = [`--user=${userInfo().uid}`, `--name=${names.join()}`, "--states=PD,R,S,CF,CG,RQ,RH,RF"];
  const lines = await ask("squeue", ["--noheader", "--array", "--all", "--format=%j %F %T", ...filter]);
  return Array.from(lines.matchAll(/^(\S+) (\d+) (\S+)/gm), ([, name, id, state]) => ({
    name: name!,
    id: id!,
    state: state!.toLowerCase(),
  }));
}
