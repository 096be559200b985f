/** What a sweep costs beside its points' own work. main.js describes a job. */
import { fileURLToPath } from "node:url";

const JOB = fileURLToPath(new URL("../programs/small-points.yaml", import.meta.url));

export default [1000, 10_000].map((points) => ({
  args: ["sweep", JOB, "--over", `a=1..${points}`, "-o", "table.csv"],
  agree: (_, ours) => ours.includes(`\n${points},${points}*x,${points},`),
}));
