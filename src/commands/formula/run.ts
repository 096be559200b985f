import { type Bindings, substitute } from "../../algebra/construct.ts";
import { differentiate } from "../../algebra/differentiate.ts";
import type { Expr } from "../../algebra/expression.ts";
import { symbolsOf } from "../../algebra/order.ts";
import { toText } from "../../algebra/print/text.ts";
import { readFormula, readName } from "../../algebra/read/formula.ts";
import { simplify } from "../../algebra/simplify.ts";
import { ballTarget } from "../../codegen/balls.ts";
import { Lowering } from "../../codegen/lower.ts";
import { displayOf, equations, notation } from "../../report/view.ts";
import type { Context, Outcome } from "../command.ts";
import { evaluate, type Evaluation } from "../evaluate.ts";
import { bindingsFor } from "../model.ts";
import type { FormulaBody, FormulaInput } from "./command.ts";

function valueAt(
  expr: Expr,
  point: Bindings,
  digits: number | undefined,
  context: Context,
): Evaluation | undefined {
  const constant = simplify(substitute(expr, point), context.rules);
  if (symbolsOf(constant).length > 0) return undefined;
  const lowering = new Lowering([], ballTarget(context.rules));
  return evaluate(lowering.finish([lowering.tree(constant)]), digits, context);
}

export function runFormula(input: FormulaInput, context: Context): Outcome<FormulaBody> {
  const { rules, printer } = context;
  const typed = readFormula(input.formula, rules, Object.keys(input.set));
  const values = bindingsFor("--set", input.set, [...typed.places.keys()], rules);
  const model = { formula: typed, expression: simplify(substitute(typed.expression, values), rules) };
  const result = (input.diff ?? []).reduce(
    (f, name) => simplify(differentiate(f, readName(name), rules), rules),
    model.expression,
  );
  const point = bindingsFor("--at", input.at ?? {}, [...model.formula.places.keys()], rules);
  const evaluation = valueAt(result, point, input.digits, context);
  const display = displayOf(result, printer);
  const symbols = symbolsOf(result);
  return {
    model: toText(model.expression),
    body: { expression: display.text, ...evaluation?.body },
    view: {
      title: "Formula",
      blocks: [
        equations(
          ...[display, ...(evaluation ? [evaluation.display] : [])].map((right) => ({
            left: notation("f"),
            right,
          })),
        ),
      ],
      sheet: { columns: ["expression"], rows: [[display.text]] },
      code: (target) => {
        const lowering = new Lowering(symbols, target);
        const program = lowering.finish([lowering.tree(result)]);
        return [
          {
            name: "f",
            about: [`f = ${toText(result)}`],
            parameters: symbols.map((name) => ({ name })),
            program,
          },
        ];
      },
    },
  };
}
