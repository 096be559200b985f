import type { Checkpoint } from "../core/checkpoint.ts";
import { packed } from "../core/packing.ts";
import { portion, type Progress } from "../core/progress.ts";
import type { Task, Workers } from "../core/tasks.ts";
import { digestOf } from "./digest.ts";
import type { Threads } from "./threads.ts";

/** Workers that keep each output as it comes, under a digest of its input, and do nothing that was kept before. */
export function keptWorkers(threads: Threads, checkpoint: Checkpoint): Workers {
  return {
    count: threads.count,
    async map<In, Out>(task: Task<In, Out>, inputs: readonly In[], progress: Progress, isLong?: boolean) {
      if (task.isFleeting) return threads.map(task, inputs, progress, isLong);
      const keys = inputs.map((input) => `${task.name} ${digestOf(packed(input))}`);
      const boxes = keys.map((key) => checkpoint.recall<{ output: Out }>(key));
      const missing = [...keys.keys()].filter((i) => !boxes[i]);
      await threads.map(
        task,
        missing.map((i) => inputs[i]!),
        portion(progress, 1 - missing.length / inputs.length, 1),
        isLong,
        (turn, output) => checkpoint.keep(keys[missing[turn]!]!, (boxes[missing[turn]!] = { output })),
      );
      return boxes.map((box) => box!.output);
    },
  };
}
