import { toText } from "../../algebra/print/text.ts";
import { AccuracyError } from "../../core/errors.ts";
import { grouped } from "../../core/limits.ts";
import { portion, type Progress } from "../../core/progress.ts";
import { stepAction } from "../../methods/action/numeric/action.ts";
import { Run } from "../../methods/amplitude/run.ts";
import { summarise, type Summary } from "../../methods/amplitude/summary.ts";
import { BLOCK_PATHS } from "../../methods/amplitude/tasks.ts";
import type { Context, Outcome } from "../command.ts";
import type { Amplitude, AmplitudeBody, AmplitudeInput, OrderResult } from "./command.ts";
import { refusal, warningsOf } from "./faults.ts";
import { type Problem, readProblem } from "./problem.ts";
import { amplitudeView } from "./view.ts";

const USUAL_SAMPLES = 1e6;
const USUAL_MOST_SAMPLES = 1e10;
const FIRST_SAMPLES = 4 * BLOCK_PATHS;
/** On the way to a target, each stage has at most this many times the paths, and this margin over the forecast. */
const MOST_GROWTH = 16;
const MARGIN = 1.1;
/** The share of the progress that is given to the derivation. */
const DERIVATION = 0.02;
/** Beyond exp of this, or of its negative, a double is infinite or loses digits. */
const LARGEST_LOG = 700;

function soundSummary(run: Run, problem: Problem): Summary {
  const summary = summarise(run, problem.isSmooth);
  const { fault } = summary.levels.at(-1)!;
  if (fault) throw refusal(fault, problem);
  if (Math.abs(summary.logUnit) < LARGEST_LOG) return summary;
  const shift = (summary.logUnit / problem.time) * problem.hamiltonian.energyUnit;
  throw new AccuracyError(
    `the amplitude is about exp(${Math.round(summary.logUnit)}), outside the range of a double: add ${Number(shift.toPrecision(3))} to the potential, which multiplies it by a known factor`,
  );
}

/** The paths that the target calls for, as the run so far foretells them. */
function samplesNeeded(run: Run, problem: Problem, target: number): number {
  const isUneven = run
    .levels()
    .slice(-2)
    .some(({ fault }) => fault === "few paths");
  if (isUneven && run.samples < USUAL_SAMPLES) return MOST_GROWTH * run.samples;
  const { fit, logUnit } = soundSummary(run, problem);
  const allowed = target / Math.exp(logUnit);
  if (fit && Math.hypot(fit.statistical, fit.systematic) <= allowed) return run.samples;
  // While the statistical part is large, the systematic one may be noise.
  if (fit && fit.statistical > Math.max(allowed / 2, fit.systematic))
    return (
      MARGIN *
      run.samples *
      (fit.statistical ** 2 / Math.max(allowed ** 2 - fit.systematic ** 2, allowed ** 2 / 2))
    );
  throw new AccuracyError(
    `${problem.steps} steps are too few for an error of ${target}: raise --steps, or --order`,
  );
}

async function reachTarget(run: Run, problem: Problem, most: number, context: Context): Promise<void> {
  for (
    let needed = Math.min(FIRST_SAMPLES, most);
    needed > run.samples;
    needed = samplesNeeded(run, problem, problem.target!)
  ) {
    if (needed > most * MARGIN || run.samples === most) {
      throw new AccuracyError(
        `an error of ${problem.target} needs about ${Number(needed.toPrecision(2)).toExponential().replace("+", "")} paths, more than the ${grouped(most)} allowed: raise --error or --samples${problem.isHarmonic ? "" : ", or try --reference harmonic"}`,
      );
    }
    const stage = Math.min(needed, MOST_GROWTH * (run.samples || needed));
    const samples = Math.min(most, BLOCK_PATHS * Math.ceil(stage / BLOCK_PATHS));
    const share = (paths: number): number => (run.samples === 0 ? 0 : Math.min(1, paths / needed));
    await run.extend(samples, context, portion(context.progress, share(run.samples), share(samples)));
  }
}

/** Fills a run with the paths that `draw` gives it, or in a merge with those of the results. */
async function fill(run: Run, { streams }: Context, draw: () => Promise<void>): Promise<void> {
  run.adopt(await streams.sums(`order ${run.order}`, () => draw().then(() => run.sums)));
}

function resultOf({ order, levels, fit, logUnit }: Summary): OrderResult {
  const amplitudes = levels.map(({ steps, logValue, relativeError, effectiveSamples, fault }): Amplitude => {
    const value = Math.abs(logValue) < LARGEST_LOG ? Math.exp(logValue) : null;
    return {
      steps,
      value,
      error: value && value * relativeError,
      effectiveSamples: Number.isFinite(effectiveSamples) ? Math.round(effectiveSamples) : null,
      ...(fault && { fault }),
    };
  });
  if (!fit) return { order, amplitudes, continuum: null };
  const unit = Math.exp(logUnit);
  const continuum = {
    value: unit * fit.value,
    error: unit * Math.hypot(fit.statistical, fit.systematic),
    statisticalError: unit * fit.statistical,
    systematicError: unit * fit.systematic,
    steps: levels.slice(-fit.weights.length).map(({ steps }) => steps),
  };
  return { order, amplitudes, continuum };
}

export async function runAmplitude(input: AmplitudeInput, context: Context): Promise<Outcome<AmplitudeBody>> {
  const problem = readProblem(input, context);
  const { hamiltonian, orders, bridges, target } = problem;
  const plan = {
    order: orders.at(-1)!,
    memory: context.memory,
    progress: portion(context.progress, 0, DERIVATION),
  };
  const action = stepAction(hamiltonian.field, plan);
  const progressOf = (turn: number): Progress =>
    portion(portion(context.progress, DERIVATION, 1), turn / orders.length, (turn + 1) / orders.length);

  const highest = new Run(action, plan.order, problem);
  if (highest.foreseenFault) throw refusal(highest.foreseenFault, problem);
  await fill(highest, context, () =>
    target === undefined
      ? highest.extend(input.samples ?? USUAL_SAMPLES, context, progressOf(0))
      : reachTarget(highest, problem, input.samples ?? USUAL_MOST_SAMPLES, {
          ...context,
          progress: progressOf(0),
        }),
  );
  const summaries = [soundSummary(highest, problem)];
  for (const order of orders.slice(0, -1).reverse()) {
    const run = new Run(action, order, problem);
    await fill(run, context, () => run.extend(highest.samples, context, progressOf(summaries.length)));
    summaries.unshift(summarise(run, problem.isSmooth));
  }
  summaries.flatMap((summary) => warningsOf(summary, problem)).forEach(context.warn);

  const results = summaries.map(resultOf);
  const reference = {
    omega: bridges.map(({ omega }) => omega * hamiltonian.energyUnit),
    centre: bridges.map(({ centre }) => centre),
  };
  const body = {
    ...results.at(-1)!,
    samples: highest.samples,
    reference: problem.isHarmonic ? reference : null,
    orders: results,
  };
  return {
    model: toText(hamiltonian.potential),
    body,
    view: amplitudeView(problem, body, summaries, context.printer),
  };
}
