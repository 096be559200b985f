/**
 * Tests the levels that `eigen` calls proved against closed forms and against PARI/GP, on one core. It fails if an
 * answer is wrong. A problem that is refused, or not solved in the time allowed, is listed and counted.
 *
 *   node bench/proofs/run.js                      seeds 1 to 20 of every family
 *   node bench/proofs/run.js --seeds 7..7 Morse   one problem again
 */
import { parseArgs } from "node:util";
import { attempt, stop } from "./solver.js";
import { FAMILIES, faultsOf, trialOf } from "./trial.js";

const { values, positionals } = parseArgs({
  options: { seeds: { type: "string", default: "1..20" }, seconds: { type: "string", default: "30" } },
  allowPositionals: true,
});
const [first, last] = values.seeds.split("..").map(Number);

console.log("| Family | Problems | Levels | Counts of bound states | Wrong | Unanswered | Slowest answer |");
console.log("|---|---|---|---|---|---|---|");
for (const family of positionals.length > 0 ? positionals : Object.keys(FAMILIES)) {
  const tally = { problems: last - first + 1, levels: 0, counts: 0, wrong: 0, unanswered: 0 };
  let slowest = { seconds: 0 };
  for (let seed = first; seed <= last; seed++) {
    const [trial, start] = [trialOf(family, seed), performance.now()];
    const result = await attempt(trial.options, Number(values.seconds));
    const seconds = (performance.now() - start) / 1000;
    if (result.failure) {
      tally.unanswered++;
      console.error(`${family} ${seed}: ${result.failure}`);
      continue;
    }
    if (seconds > slowest.seconds) slowest = { seconds, seed };
    const faults = faultsOf(trial, result);
    if (faults.length > 0) {
      tally.wrong++;
      console.error(`${family} ${seed} is WRONG: ${faults.join("; ")}\n  ${JSON.stringify(trial.options)}`);
      process.exitCode = 1;
    }
    tally.levels += result.levels.length;
    if (result.boundStatesProved && (trial.problem.count ?? trial.problem.threshold) !== undefined)
      tally.counts++;
  }
  const cells = [family, ...Object.values(tally), `${slowest.seconds.toFixed(1)} s, seed ${slowest.seed}`];
  console.log(`| ${cells.join(" | ")} |`);
}
await stop();
