/** The curves against time. */
import { SILENT } from "../../core/progress.ts";
import type { Curve } from "../../methods/roll/curve.ts";
import type { Plot } from "../../report/plot.ts";
import type { Context } from "../command.ts";
import type { CurveName, RollInput } from "./command.ts";
import { type Curves, curvesOf, type Job, LABELS } from "./curves.ts";

/** A plot of fewer times than this is drawn from this many of its own, and to these digits. */
const PLOT = { times: 601, digits: 3 };

export function curvesPlot(job: Job, known: Curves, input: RollInput, context: Context): Plot {
  const isDense = job.times.length >= PLOT.times;
  const times = isDense
    ? job.times
    : Array.from({ length: PLOT.times }, (_, i) => (job.times.at(-1)! * i) / (PLOT.times - 1));
  const quiet = { ...context, progress: SILENT, warn: () => {} };
  const digits = Math.min(input.digits ?? PLOT.digits, PLOT.digits);
  const { curves } = isDense
    ? known
    : curvesOf({ ...job, times }, [...known.curves.keys()], { ...input, digits }, quiet);
  const line = ([name, { values }]: [CurveName, Curve]): Plot["curves"][0] => ({
    name: LABELS[name],
    style: name === "exact" ? "line" : "dashed",
    points: values.map((y, i) => ({ x: times[i]!, y })),
  });
  return {
    title: `Quantum roll in d = ${input.dim}`,
    x: { label: "t" },
    y: { label: "⟨r²⟩ / d" },
    curves: [...curves].map(line),
  };
}
