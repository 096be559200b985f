import * as z from "zod";
import { DELIVERY, parted } from "../commands/jobs/delivery.ts";
import { merge as mergeResults, type Source } from "../commands/jobs/merge.ts";
import { described, word } from "../commands/options.ts";
import { loadResults } from "../system/results.ts";
import { deliver } from "./deliver.ts";
import type { Tool } from "./tool.ts";

export const merge: Tool = {
  name: "merge",
  summary: "pool independent Monte Carlo results of one input",
  examples: [
    [
      "action.sweep/amplitude-*.json -o pooled.json",
      "results that differ in their seeds, as sweep --streams leaves them",
    ],
    ["action.sweep", "all results in a folder"],
  ],
  options: z.strictObject({
    files: described(z.array(word), "FILES", "JSON results, or folders of them", true),
    ...DELIVERY.shape,
  }),
  operand: "files",
  start(given) {
    const [delivery, { files }] = parted(DELIVERY, given);
    return deliver(delivery, async (host) => {
      const sources: Source[][] = [];
      for (const file of files as string[]) sources.push(await loadResults(file));
      return mergeResults(sources.flat(), host);
    });
  },
};
