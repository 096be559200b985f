import { toText } from "../../algebra/print/text.ts";
import { InputError } from "../../core/errors.ts";
import type { Spectrum } from "../../methods/pairs/density.ts";
import { constantsOf, formulaOf } from "../../methods/pairs/pulse.ts";
import type { Context, Outcome } from "../command.ts";
import type { PairsBody, PairsInput, PairValues } from "./command.ts";
import { pairsPlots } from "./plot.ts";
import { readStatement, type Statement } from "./statement.ts";
import {
  checkedEnvelope,
  densityValues,
  instantons,
  instantonsIfAny,
  instantonValues,
  modeValues,
  typedNumeral,
} from "./values.ts";
import { pairsView } from "./view.ts";

interface Found {
  readonly values: readonly PairValues[];
  /** Of the first pulse. */
  readonly spectrum?: Spectrum;
}

async function byWorldline(statement: Statement, context: Context): Promise<Found> {
  const found = await instantons(statement, true, context);
  const refusals = found.flatMap((instanton) => ("refusal" in instanton ? [instanton.refusal] : []));
  if (refusals.length === found.length) throw new InputError(refusals[0]);
  if (refusals.length > 0)
    context.warn(`${refusals.length} of the points have no values. For the first, ${refusals[0]}`);
  return { values: found.map((instanton) => instantonValues(instanton, statement.digits)) };
}

async function byRiccati(statement: Statement, context: Context): Promise<Found> {
  const envelope = checkedEnvelope(statement, context);
  if (statement.momenta) return { values: await modeValues(statement, statement.momenta, envelope, context) };
  const densities = await densityValues(statement, envelope, context);
  const beside = await instantonsIfAny(statement, context);
  return {
    values: densities.map(({ values }, i) => ({
      ...values,
      ...instantonValues(beside[i]!, statement.digits),
    })),
    spectrum: densities[0]!.spectrum,
  };
}

export async function runPairs(input: PairsInput, context: Context): Promise<Outcome<PairsBody>> {
  const statement = readStatement(input, context.rules);
  const { pulses, profile, rho } = statement;
  const { values, spectrum } = await (input.method === "riccati" ? byRiccati : byWorldline)(
    statement,
    context,
  );
  const points = pulses.map(({ gamma, epsilon, field }, i) => ({
    gamma: typedNumeral(gamma, context),
    epsilon: typedNumeral(epsilon, context),
    field: typedNumeral(field, context),
    ...values[i],
  }));
  const isOne = pulses.length === 1;
  const shape = formulaOf(
    "sech(rho x)^2 + epsilon weak",
    { ...(isOne && constantsOf(pulses[0]!)), rho, weak: profile },
    context.rules,
  );
  return {
    model: toText(shape),
    body: { ...(isOne && values[0]), points },
    view: {
      ...pairsView(statement, input.method, shape, points, context),
      plots: () => pairsPlots(points, spectrum),
    },
  };
}
