/** Finds a mistake in a job before it has waited in a queue. */
import { execute } from "../commands/command.ts";
import { AccuracyError, InputError } from "../core/errors.ts";
import { withHost } from "../system/host.ts";
import { type Plan, runAt } from "./plan.ts";

/** The nodes may have far more than this machine. */
const ANY_MEMORY = { heap: Infinity, machine: Infinity };

class Begun extends Error {}

/** Why a run is refused before it reports any progress, if it is. */
async function refusalOf(plan: Plan, run: number): Promise<string | undefined> {
  const progress = (): never => {
    throw new Begun();
  };
  try {
    await withHost({ progress, notice: () => {} }, (host) =>
      execute(plan.command, runAt(plan, run).options, {
        ...host,
        memory: ANY_MEMORY,
        workers: () => host.workers(1),
      }),
    );
  } catch (error) {
    if (error instanceof InputError) return error.message;
    if (!(error instanceof Begun || error instanceof AccuracyError)) throw error;
  }
  return undefined;
}

/** A refusal that the first, the middle and the last run share is taken to be that of all. */
export async function requireRunnable(plan: Plan): Promise<void> {
  const last = plan.points * plan.streams - 1;
  const refusal = await refusalOf(plan, 0);
  if (refusal && refusal === (await refusalOf(plan, last >> 1)) && refusal === (await refusalOf(plan, last)))
    throw new InputError(refusal);
}
