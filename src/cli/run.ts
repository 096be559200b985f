import * as z from "zod";
import { execute } from "../commands/command.ts";
import { DELIVERY, parted } from "../commands/jobs/delivery.ts";
import { described, word } from "../commands/options.ts";
import { deliver } from "./deliver.ts";
import { jobTool } from "./job-tool.ts";
import type { Tool } from "./tool.ts";

const options = z.strictObject({
  file: described(word, "FILE", "a YAML or JSON job, or an earlier result; flags of its command override it"),
  ...DELIVERY.shape,
});

export const run: Tool = jobTool(
  {
    name: "run",
    summary: "run a job file, or an earlier result again",
    examples: [["jobs/eigen.yaml --digits 50", "a job, with one of its options changed"]],
    options,
    operand: "file",
  },
  z.strictObject({}),
  (job) => deliver(parted(DELIVERY, job.settings)[0], (host) => execute(job.command, job.options, host)),
);
