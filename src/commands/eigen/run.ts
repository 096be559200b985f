import { toText } from "../../algebra/print/text.ts";
import { AccuracyError, InputError, within } from "../../core/errors.ts";
import { portion } from "../../core/progress.ts";
import { bisectLevel, type Truncation } from "../../methods/eigen/bisection.ts";
import { findLevel, type Level } from "../../methods/eigen/level.ts";
import type { Problem } from "../../methods/eigen/problem.ts";
import { onThreads } from "../../methods/eigen/summing.ts";
import { LEVEL } from "../../methods/eigen/tasks.ts";
import { decimalEnclosure, decimalExponent, decimalText } from "../../numbers/decimal.ts";
import { Rational } from "../../numbers/rational.ts";
import type { Context, Outcome } from "../command.ts";
import { readRational } from "../values.ts";
import type { EigenBody, EigenInput, EigenLevel } from "./command.ts";
import { readProblem } from "./problem.ts";
import { levelsView } from "./view.ts";

function readTruncation(
  { method, box, terms, interval }: EigenInput,
  { rules }: Context,
): Truncation | undefined {
  if (method === "proved") {
    if (box === undefined && terms === undefined) return undefined;
    throw new InputError("--box and --terms belong to --method exact; the proved method chooses both itself");
  }
  if (box === undefined || terms === undefined)
    throw new InputError("--method exact needs --box L and --terms I, such as --box 8 --terms 250");
  if (interval !== undefined)
    throw new InputError("--method exact sets its own walls with --box; leave out --interval");
  const distance = within("--box", () => readRational(box, rules));
  if (distance.sign <= 0) throw new InputError(`--box: expected a positive number, not ${box}`);
  return { box: distance, terms };
}

function provedLevel(n: number, level: Level): EigenLevel {
  const { value, lower, upper } = decimalEnclosure(level.lower, level.upper, level.decimals);
  return { n, energy: value, lower, upper, proved: true };
}

/** `lower` and `upper` are the two zeros. The energy keeps the digits in which they agree with the true level. */
function truncatedLevel(
  problem: Problem,
  n: number,
  known: Level,
  truncation: Truncation,
  { progress, warn }: Context,
): EigenLevel {
  const { lower, upper, decimals } = bisectLevel(problem, n, known, truncation, progress);
  const spread = [lower, upper]
    .map((zero) => zero.sub(known.lower).abs())
    .reduce((a, b) => Rational.max(a, b));
  const earned = spread.isZero ? decimals : Math.min(decimals, -decimalExponent(spread.scaled(1)) - 1);
  if (earned <= Math.min(0, -decimalExponent(known.upper.abs().add(spread)))) {
    throw new AccuracyError(
      `this box and number of terms give no digit of level ${n}: raise --terms, or change --box`,
    );
  }
  if (earned < decimals)
    warn(`this box and number of terms give level ${n} to ${Math.max(0, earned)} decimals only`);
  return {
    n,
    energy: decimalText(lower.add(upper).scaled(-1), earned, "nearest"),
    lower: decimalText(lower, decimals + 2, "down"),
    upper: decimalText(upper, decimals + 2, "up"),
    proved: false,
  };
}

/** From this many digits on, one level takes longer than starting threads does. */
const LONG_DIGITS = 1500;

export async function runEigen(input: EigenInput, context: Context): Promise<Outcome<EigenBody>> {
  const { model, coordinate, problem } = readProblem(input, context);
  const truncation = readTruncation(input, context);
  const jobs = input.levels.map((n) => ({ problem, n, digits: input.digits }));
  const solving = portion(context.progress, 0, truncation ? 0 : 1);
  const solved =
    jobs.length === 1
      ? [await onThreads(findLevel(problem, jobs[0]!.n, input.digits, solving), context.workers)]
      : await context.workers.map(LEVEL, jobs, solving, input.digits >= LONG_DIGITS);
  const levels = input.levels.map((n, i, { length }) => {
    if (!truncation) return provedLevel(n, solved[i]!);
    const progress = portion(context.progress, i / length, (i + 1) / length);
    return truncatedLevel(problem, n, solved[i]!, truncation, { ...context, progress });
  });
  const subject = {
    problem,
    coordinate,
    potential: model.expression,
    truncation,
    showRecurrence: input.showRecurrence,
  };
  return {
    model: toText(model.expression),
    body: { levels },
    view: levelsView(subject, levels, context.printer),
  };
}
