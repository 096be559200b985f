import { power, substitute } from "../../algebra/construct.ts";
import { breaksOf } from "../../algebra/differentiate.ts";
import { dependsOn, type Expr, number, symbol } from "../../algebra/expression.ts";
import { symbolsOf } from "../../algebra/order.ts";
import { termCount } from "../../algebra/polynomial/polynomial.ts";
import { toText } from "../../algebra/print/text.ts";
import { InputError, within } from "../../core/errors.ts";
import { enforce, LIMITS } from "../../core/limits.ts";
import { abridged, listed } from "../../core/spelling.ts";
import {
  generalPotential,
  lineCalculus,
  type LinePotential,
  typedPotential,
} from "../../methods/action/line.ts";
import { deriveAction } from "../../methods/action/recursion.ts";
import { actionAt, type Point } from "../../methods/action/value.ts";
import { displayOfTerms } from "../../report/view.ts";
import type { Context, Outcome } from "../command.ts";
import { evaluate } from "../evaluate.ts";
import { bindingsFor, onlyCoordinate, readModel } from "../model.ts";
import type { ActionBody, ActionInput } from "./command.ts";
import { coefficientsView, type Subject, valueView } from "./view.ts";

interface Setting extends Subject {
  readonly line: LinePotential;
  /** The symbols in the coefficients. */
  readonly symbols: readonly string[];
}

function generalSetting({ order, set, vars, showRecursion }: ActionInput): Setting {
  enforce("the order of the general action", order, LIMITS.generalOrder);
  if (Object.keys(set).length > 0)
    throw new InputError("--set needs a potential; to evaluate the general action, give V0, V1, ... in --at");
  if (vars && vars.length > 1) throw new InputError("--vars: the general action takes one coordinate");
  const line = generalPotential(order);
  // An odd derivative first enters beside V1, so the highest one in the ring is not yet there.
  const symbols = line.ring.variables
    .map((_, j) => `V${j}`)
    .filter((_, j) => j % 2 === 0 || j <= 2 * order - 5);
  return { line, symbols, order, showRecursion, coordinate: vars?.[0] ?? "x", potential: undefined };
}

function typedSetting(formula: string, input: ActionInput, { rules }: Context): Setting {
  const { order, showRecursion } = input;
  const model = readModel({ ...input, formula }, rules);
  const coordinate = onlyCoordinate(model, "action");
  const taken = [coordinate, ...model.parameters].find(
    (name) => name === "eps" || name === `${coordinate}bar`,
  );
  if (taken)
    throw new InputError(
      `${taken} is a variable of the action itself: give that symbol of the potential another name`,
    );
  const kink = breaksOf(model.expression, rules).find((where) => dependsOn(where, [coordinate]));
  if (kink && order > 1) {
    throw new InputError(
      `the expansion needs a smooth potential, and this one breaks where ${abridged(toText(kink))} = 0`,
    );
  }
  const line = typedPotential(model.expression, coordinate, rules);
  return {
    line,
    symbols: symbolsOf(model.expression),
    order,
    showRecursion,
    coordinate,
    potential: model.expression,
  };
}

function readPoint(
  at: Readonly<Record<string, string>>,
  { symbols, coordinate, order, potential }: Setting,
  { rules }: Context,
): Point {
  const deviation = `${coordinate}bar`;
  const optional = potential ? [] : Array.from({ length: 2 * LIMITS.generalOrder }, (_, j) => `V${j}`);
  const bindings = bindingsFor(
    "--at",
    at,
    [...new Set([coordinate, deviation, "eps", ...symbols, ...optional])],
    rules,
  );
  const missing = [...symbols, ...(order > 1 ? [deviation, "eps"] : [])].filter(
    (name) => !bindings.has(name),
  );
  if (missing.length > 0) throw new InputError(`--at: there is no value for ${listed(missing)}`);
  const valueOf = (name: string): Expr => substitute(symbol(name), bindings);
  return { bindings, eps: valueOf("eps"), perDegree: power(valueOf(deviation), number(2)) };
}

export function runAction(input: ActionInput, context: Context): Outcome<ActionBody> {
  const setting =
    input.formula === undefined ? generalSetting(input) : typedSetting(input.formula, input, context);
  const point = input.at && readPoint(input.at, setting, context);
  const { ring } = setting.line;
  const action = deriveAction(lineCalculus(setting.line), input.order, context.progress);
  const terms = action.flat().reduce((total, c) => total + termCount(c), 0);
  const model = setting.potential ? toText(setting.potential) : `V(${setting.coordinate})`;
  if (point) {
    const evaluation = within("W cannot be evaluated at this point", () =>
      evaluate(actionAt(ring, action, point, context.rules), input.digits, context),
    );
    return {
      model,
      body: { terms, ...evaluation.body },
      view: valueView(setting, point.bindings, evaluation, context.printer),
    };
  }
  const coefficients = action.flatMap((row, m) =>
    row.map((c, k) => ({ m, k, display: displayOfTerms(() => ring.terms(c), context.printer) })),
  );
  return {
    model,
    body: {
      terms,
      coefficients: coefficients.map(({ m, k, display }) => ({ m, k, expression: display.text })),
    },
    view: coefficientsView(setting, coefficients, terms, context.printer),
  };
}
