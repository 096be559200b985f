/** Runs one job at a time, each in a worker of its own. To cancel is to end that worker, so no method need look out for it. */
import workerUrl from "workbench:worker";
import type { Progress } from "../../core/progress.ts";
import type { Draft } from "../draft.ts";
import { type Fault, faultOf } from "../fault.ts";
import { PAGE_LIMITS } from "../limits.ts";
import { Remote, Stopped } from "../remote.ts";
import type { Services } from "../worker/main.ts";
import type { Shown } from "../worker/job.ts";

/** The worker that has a result, and gives its further pages, its plots and its files. */
export type Keeper = Remote<Services>;

type Interruption = "cancelled" | "unasked" | "superseded";

export type Ending =
  | { readonly kind: "done"; readonly shown: Shown; readonly keeper: Keeper; readonly seconds: number }
  | { readonly kind: "failed"; readonly fault: Fault }
  | { readonly kind: Interruption };

export class Runner {
  private working: Keeper | undefined;
  /** Started ahead of the job that will need it. */
  private spare = new Remote<Services>(workerUrl);

  /** A job that was not asked for is stopped once it proves long. */
  async run(draft: Draft, isAsked: boolean, progress: Progress): Promise<Ending> {
    this.abandon();
    const worker = (this.working = this.spare);
    this.spare = new Remote(workerUrl);
    const ending = await this.attempt(worker, draft, isAsked, progress);
    if (ending.kind !== "done") worker.stop();
    if (this.working !== worker) return ending;
    this.working = undefined;
    // If it cannot start, the next job will say so.
    this.spare.call("ready", undefined).catch(() => {});
    return ending;
  }

  cancel(): void {
    this.interrupt("cancelled");
  }

  abandon(): void {
    this.interrupt("superseded");
  }

  private interrupt(why: Interruption): void {
    this.working?.stop(new Stopped(why));
  }

  private async attempt(worker: Keeper, draft: Draft, isAsked: boolean, progress: Progress): Promise<Ending> {
    let deadline: number | undefined;
    try {
      await worker.call("ready", undefined);
      const start = performance.now();
      if (!isAsked) deadline = window.setTimeout(() => this.interrupt("unasked"), PAGE_LIMITS.unaskedMs);
      const answer = await worker.call("run", draft, progress);
      if ("kind" in answer) return { kind: "failed", fault: answer };
      return { kind: "done", shown: answer, keeper: worker, seconds: (performance.now() - start) / 1000 };
    } catch (error) {
      return error instanceof Stopped
        ? { kind: error.message as Interruption }
        : { kind: "failed", fault: faultOf(error) };
    } finally {
      clearTimeout(deadline);
    }
  }
}
