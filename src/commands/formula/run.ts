import { type Bindings, substitute } from "../../algebra/construct.ts";
import type { Expr } from "../../algebra/expression.ts";
import { compareNames, symbolsOf } from "../../algebra/order.ts";
import { toText } from "../../algebra/print/text.ts";
import { readFormula } from "../../algebra/read/formula.ts";
import { simplify } from "../../algebra/simplify.ts";
import { rationalValue } from "../../algebra/zero.ts";
import { ballTarget } from "../../codegen/balls.ts";
import { Lowering } from "../../codegen/lower.ts";
import { ballJudge } from "../../codegen/sample.ts";
import { InputError, within } from "../../core/errors.ts";
import { listed } from "../../core/spelling.ts";
import type { Context, Outcome } from "../command.ts";
import { evaluate } from "../evaluate.ts";
import { bindingsFor } from "../model.ts";
import { DEFAULT_ORDER, type FormulaBody, type FormulaInput } from "./command.ts";
import {
  captionOfPoint,
  derivativeStep,
  expansionStep,
  factorStep,
  integralStep,
  readVariables,
  type Scope,
  seriesStep,
  type Step,
  substitutionStep,
} from "./steps.ts";
import { displayOfStep, formulaView, type Value } from "./view.ts";

function checkFlags({ expand, factor, order, series }: FormulaInput): void {
  if (expand && factor) throw new InputError("--expand and --factor undo each other; choose one");
  if (order !== undefined && !series)
    throw new InputError("--order belongs to --series; for a repeated derivative write --diff x:N");
}

function valueAt(f: Expr, point: Bindings, digits: number | undefined, scope: Scope): Value {
  const { rules } = scope;
  return within("there is no value", () => {
    const constant = simplify(substitute(f, point), rules);
    const lowering = new Lowering([], ballTarget(rules));
    const program = lowering.finish([
      lowering.tree(rationalValue(constant, rules, ballJudge(rules)) ?? constant),
    ]);
    return {
      ...evaluate(program, digits, scope),
      caption: point.size > 0 ? captionOfPoint(point, scope) : [],
      constant,
    };
  });
}

/** The typed formula, and what calculus makes of it. */
async function calculus(f: Expr, input: FormulaInput, scope: Scope): Promise<Step[]> {
  const steps: Step[] = [{ expression: f, caption: [] }];
  const last = (): Expr => steps.at(-1)!.expression;
  const diff = readVariables("--diff", input.diff ?? [], scope);
  const integrate = readVariables("--integrate", input.integrate ?? [], scope);
  if (diff.length > 0) steps.push(derivativeStep(f, diff, scope));
  if (input.series) steps.push(seriesStep(last(), input.series, input.order ?? DEFAULT_ORDER, scope));
  if (integrate.length > 0) steps.push(await integralStep(last(), integrate, scope));
  return steps;
}

export async function runFormula(input: FormulaInput, context: Context): Promise<Outcome<FormulaBody>> {
  checkFlags(input);
  const { rules } = context;
  const { expression, places, heading } = readFormula(
    input.formula,
    rules,
    Object.keys({ ...input.set, ...input.at }),
  );
  const typed = [...new Set([...places.keys(), ...heading])].sort(compareNames);
  const scope = { ...context, typed, values: bindingsFor("--set", input.set, typed, rules) };
  const steps = await calculus(simplify(substitute(expression, scope.values), rules), input, scope);
  const last = (): Expr => steps.at(-1)!.expression;

  const known = [...new Set([...typed, ...symbolsOf(last())])];
  const point = bindingsFor("--at", input.at ?? {}, known, rules);
  const twice = [...point.keys()].find((name) => scope.values.has(name));
  if (twice) throw new InputError(`${twice} has a value from both --set and --at; keep one`);
  const free = (): string[] => symbolsOf(last()).filter((name) => !point.has(name));
  if (point.size > 0 && free().length > 0) steps.push(substitutionStep(last(), point, scope));
  if (input.expand) steps.push(expansionStep(last(), scope));
  if (input.factor) steps.push(await factorStep(last(), scope));

  if (input.digits !== undefined && free().length > 0)
    context.warn(`--digits has no effect until --at gives a value to ${listed(free())}`);
  const value = free().length === 0 ? valueAt(last(), point, input.digits, scope) : undefined;
  return {
    model: toText(steps[0]!.expression),
    body: {
      expression: displayOfStep(steps.at(-1)!, context.printer).text,
      verified: steps.find(({ verified }) => verified)?.verified,
      ...value?.body,
    },
    view: formulaView(steps, value, context.printer),
  };
}
