/** Reads what is typed in a worker of its own, since a formula can take long and a running job must not hold it up. */
import workerUrl from "workbench:worker";
import type { Draft } from "../draft.ts";
import { faultOf } from "../fault.ts";
import { Remote, Stopped } from "../remote.ts";
import type { Services } from "../worker/main.ts";
import type { Preview } from "../worker/preview.ts";

/** A newer draft waits no longer than this for an older one. */
const PATIENCE_MS = 3000;

export class Reader {
  private readonly remote = new Remote<Services>(workerUrl);
  private pending: Promise<unknown> = Promise.resolve();
  private latest: Draft | undefined;

  /** Gives nothing if a newer draft has taken its place. */
  async preview(draft: Draft): Promise<Preview | undefined> {
    this.latest = draft;
    const impatience = setTimeout(() => this.latest === draft && this.remote.stop(), PATIENCE_MS);
    await this.pending;
    clearTimeout(impatience);
    if (this.latest !== draft) return undefined;
    const answer = this.remote
      .call("preview", draft)
      .catch((error) => (error instanceof Stopped ? undefined : { warnings: [], faults: [faultOf(error)] }));
    this.pending = answer;
    const preview = await answer;
    return this.latest === draft ? preview : undefined;
  }

  open(file: File): Promise<Draft> {
    return this.remote.call("open", file);
  }
}
