import { number } from "../../algebra/expression.ts";
import type { Ring } from "../../algebra/polynomial/ring.ts";
import { textOfTerms, toText } from "../../algebra/print/text.ts";
import { InputError } from "../../core/errors.ts";
import { portion, type Progress } from "../../core/progress.ts";
import { listed } from "../../core/spelling.ts";
import { Valuation } from "../../numerics/valuation.ts";
import { type Series, tunnelRing, valueAt } from "../../methods/tunnel/algebra.ts";
import { inEnergy, perturbative } from "../../methods/tunnel/condition.ts";
import { type Sector, sectorsOf } from "../../methods/tunnel/instantons.ts";
import { LEAST_SUMMED } from "../../methods/tunnel/pair.ts";
import { instantonOf, leadingSplitting, standardInstanton } from "../../methods/tunnel/semiclassical.ts";
import { type StandardForm, standardForm, twoMinima } from "../../methods/tunnel/well.ts";
import { factorial } from "../../numbers/integer.ts";
import { Rational } from "../../numbers/rational.ts";
import { LongText } from "../../report/view.ts";
import type { Context, Outcome } from "../command.ts";
import { bitsFor } from "../../report/earned.ts";
import { genericPoint, readPoint, readSystem, requirePositive, type System, systemAt } from "../system.ts";
import type { TunnelBody, TunnelInput, TunnelValues } from "./command.ts";
import { splittingPlot } from "./plot.ts";
import { conditionValues, leadingOnly, leadingValues, provedPair } from "./values.ts";
import { tunnelView } from "./view.ts";

/** The series of a quartic well. */
export interface Quartic {
  readonly form: StandardForm;
  readonly ring: Ring;
  readonly D: Series;
  readonly A: Series;
  /** To be summed. They may go further in g and in instantons than those that are `listed`. */
  readonly sectors: readonly Sector[];
  readonly listed: readonly Sector[];
  readonly splittingSeries: readonly Rational[];
}

const DEFAULT_ORDER = 4;
const DEFAULT_SUMMED_ORDER = 40;
const LEAST_SUMMED_ORDER = 4;
/** The share of the time that the exact series take when sums follow. */
const SERIES_SHARE = 0.5;

function readWell(input: TunnelInput, { rules }: Context): System {
  const model = input.formula === undefined ? rules.models.get("zinn-justin") : undefined;
  const [formula, kinetic] = [input.formula ?? model!.formula, input.kinetic ?? model?.kinetic ?? "1/2"];
  return readSystem("tunnel", { ...input, formula, kinetic }, Object.keys(input.at ?? {}), rules);
}

function quarticOf(form: StandardForm, input: TunnelInput, isSummed: boolean, progress: Progress): Quartic {
  const { level, instantons } = input;
  const length = (input.order ?? DEFAULT_ORDER) + 1;
  const order = isSummed ? Math.max(LEAST_SUMMED_ORDER, input.order ?? DEFAULT_SUMMED_ORDER) : length - 1;
  const ring = tunnelRing();
  const inB = perturbative(order, ring, portion(progress, 0, 0.6));
  const shown = { energy: inB.energy.slice(0, length), action: inB.action.slice(0, length) };
  const sectors = sectorsOf(inB, level, isSummed ? Math.max(LEAST_SUMMED, instantons) : instantons, ring);
  return {
    form,
    ring,
    ...inEnergy(shown, ring, portion(progress, 0.6, 1)),
    sectors,
    listed: sectors
      .filter(({ n }) => n <= instantons)
      .map((sector) => ({ ...sector, series: sector.series.slice(0, length) })),
    splittingSeries: sectors[1]!.series.map((c) =>
      valueAt(c, Rational.ZERO, ring).mul(Rational.of(factorial(level))),
    ),
  };
}

function seriesKeys({ form, ring, D, A, listed, splittingSeries }: Quartic): Outcome<TunnelBody>["body"] {
  const texts = (series: Series): LongText[] =>
    series.map((p) => new LongText(() => textOfTerms(ring.terms(p))));
  return {
    standardForm: { g: toText(form.g), quantum: toText(form.quantum), bottom: toText(form.bottom) },
    D: texts(D),
    A: texts(A),
    splittingSeries: splittingSeries.slice(0, D.length).map((c) => toText(number(c))),
    instantons: listed.map(({ n, k, series }) => ({ n, k, coefficients: texts(series) })),
  };
}

export async function runTunnel(input: TunnelInput, context: Context): Promise<Outcome<TunnelBody>> {
  const { rules, progress } = context;
  const system = readWell(input, context);
  const { parameters } = system;
  const point =
    input.at || parameters.length === 0 ? readPoint(input.at ?? {}, parameters, rules) : undefined;
  // Without a point these values are arbitrary, and serve to tell signs and to scale the plot.
  const sample = point ?? genericPoint(parameters);
  const valued = systemAt(system, sample, rules);
  const values = new Valuation(rules);
  requirePositive(valued.kinetic, values);
  const minima = twoMinima(valued, values);
  const [form, valuedForm] = [standardForm(system, values), standardForm(valued, values)];
  if (!form && !point) {
    throw new InputError(
      `only a quartic well has a series with symbols; give ${listed(parameters)} a value, as in --at ${parameters.map((name) => `${name}=1/10`).join(",")}`,
    );
  }
  const bits = bitsFor(input.digits) + 32;
  const instanton = valuedForm
    ? standardInstanton(values.of(valuedForm.g, bits), values.of(valuedForm.quantum, bits), bits)
    : instantonOf(valued, minima, values, bits, progress);
  const leading = point && leadingValues(instanton, input);
  const quartic =
    valuedForm &&
    quarticOf(form ?? valuedForm, input, !!point, portion(progress, 0, point ? SERIES_SHARE : 1));
  const later = { ...context, progress: portion(progress, SERIES_SHARE, 1) };
  const summed =
    leading && quartic && conditionValues({ ...quartic, form: valuedForm }, values, input, later);
  const proved =
    leading && (await provedPair(valued, leadingSplitting(instanton, input.level, bits), input, later));
  const numbers: TunnelValues | undefined = leading && {
    ...leading,
    ...(summed ?? leadingOnly(leading, proved, context)),
    proved,
  };
  return {
    model: toText(system.potential),
    body: { ...(quartic && seriesKeys(quartic)), ...numbers },
    view: {
      ...tunnelView({ system, point, level: input.level, quartic, numbers }, context.printer),
      plots: async () => [
        await splittingPlot(valued, instanton, input.level, quartic?.splittingSeries, context),
      ],
    },
  };
}
