/** A progress bar with the time left, on standard error. */
import type { SingleBar } from "cli-progress";
import { type Progress, SILENT, timeLeft } from "../core/progress.ts";

/** Work that ends sooner than this shows no bar. */
const PATIENCE_MS = 700;
const REDRAW_MS = 100;
const STEPS = 1000;

/** The bar goes when the work ends, or calls `finish`. */
export async function withProgress<T>(
  isWanted: boolean,
  work: (progress: Progress, finish: () => void) => Promise<T>,
  activity: string = "working",
): Promise<T> {
  if (!isWanted || !process.stderr.isTTY) return work(SILENT, () => {});
  const { default: bars } = await import("cli-progress");
  const start = performance.now();
  let [due, done] = [start + PATIENCE_MS, 0];
  let bar: SingleBar | undefined;
  function finish(): void {
    due = Infinity;
    bar?.stop();
  }
  try {
    return await work((fraction) => {
      const now = performance.now();
      done = Math.max(done, fraction);
      if (now < due) return;
      due = now + REDRAW_MS;
      const time = timeLeft((now - start) / 1000, done, activity);
      if (!bar) {
        // Line wrapping is left on, so that Ctrl-C needs no handler to put the terminal right.
        bar = new bars.SingleBar(
          { format: "{bar} {percentage}%  {time}", clearOnComplete: true, linewrap: true, barsize: 30 },
          bars.Presets.shades_classic,
        );
        bar.start(STEPS, 0, { time });
      }
      bar.update(Math.floor(done * STEPS), { time });
    }, finish);
  } finally {
    finish();
  }
}
