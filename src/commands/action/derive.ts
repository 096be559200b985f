/** Derives the action in the form that a setting calls for, and gives all forms one face. */
import { type Bindings, power, product } from "../../algebra/construct.ts";
import { type Expr, number, ONE, symbol } from "../../algebra/expression.ts";
import { type Polynomial, termCount } from "../../algebra/polynomial/polynomial.ts";
import type { Ring } from "../../algebra/polynomial/ring.ts";
import { textOfTerms } from "../../algebra/print/text.ts";
import type { Lowering } from "../../codegen/lower.ts";
import type { Value } from "../../codegen/program.ts";
import {
  cartesianCalculus,
  deviationOf,
  generalCartesian,
  typedCartesian,
} from "../../methods/action/cartesian.ts";
import { centralCalculus, generalCentral, typedCentral } from "../../methods/action/central.ts";
import { generalPotential, lineCalculus, typedPotential } from "../../methods/action/line.ts";
import { manyBodyCalculus } from "../../methods/action/many-body/calculus.ts";
import { GraphTable } from "../../methods/action/many-body/canonical.ts";
import { contractAction } from "../../methods/action/many-body/contract.ts";
import { indexNotation } from "../../methods/action/many-body/indices.ts";
import { Partials } from "../../methods/action/partials.ts";
import { type Calculus, deriveAction, type Triangle } from "../../methods/action/recursion.ts";
import { evaluatorAt } from "../../methods/action/value.ts";
import { type Display, LongText } from "../../report/view.ts";
import type { Context } from "../command.ts";
import type { Setting } from "./setting.ts";
import { typesetter } from "./typeset.ts";

export interface Derived {
  readonly terms: number;
  readonly coefficients: Triangle<Display>;
  /** Computes W in a program without inputs. */
  valueAt(lowering: Lowering, point: Bindings): Value;
}

function termsIn(action: Triangle<Polynomial>): number {
  return action.flat().reduce((total, w) => total + termCount(w), 0);
}

function polynomialAction<G>(
  ring: Ring,
  calculus: Calculus<Polynomial, G>,
  setting: Setting,
  context: Context,
): Derived {
  const action = deriveAction(calculus, setting.order, context.progress);
  const { display } = typesetter(setting, context.printer);
  const deviation = setting.form === "line" ? symbol(deviationOf(setting.coordinates[0]!)) : ONE;
  const parts = action.flatMap((row, m) =>
    row.map((polynomial, k) => ({
      polynomial,
      weight: product([power(symbol("eps"), number(m - k)), power(deviation, number(2 * k))]),
    })),
  );
  return {
    terms: termsIn(action),
    coefficients: action.map((row) => row.map((w) => display(() => ring.terms(w)))),
    valueAt: (lowering, point) => lowering.sum(evaluatorAt(ring, point, context.rules)(parts)),
  };
}

function manyBodyAction({ order, coordinates }: Setting, { progress, printer }: Context): Derived {
  const table = new GraphTable();
  const action = deriveAction(manyBodyCalculus(table), order, progress);
  const bracketed = indexNotation(table, (stem, indices) => `${stem}[${[...indices].join()}]`);
  const subscripted = indexNotation(table, (stem, indices) => `${stem}_${indices}`);
  const contracted = (lowering: Lowering, treeOf: (name: string) => Expr): Value => {
    const partials = new Partials(coordinates.length, order);
    const valueOf = (name: string): Value => lowering.tree(treeOf(name));
    return contractAction(
      lowering,
      table,
      action,
      {
        partials,
        derivative: (n) => valueOf(partials.names[n]!),
        deviation: (axis) => valueOf(deviationOf(coordinates[axis]!)),
      },
      () => valueOf("eps"),
    );
  };
  return {
    terms: termsIn(action),
    coefficients: action.map((row) =>
      row.map((w) => ({
        text: new LongText(() => textOfTerms(bracketed(w))),
        boxes: () => printer.boxesOfTerms(subscripted(w)),
      })),
    ),
    valueAt: (lowering, point) => contracted(lowering, (name) => point.get(name)!),
  };
}

export function derive(setting: Setting, context: Context): Derived {
  const { order, coordinates, dimension } = setting;
  const { rules } = context;
  const typed = setting.isGeneral ? undefined : setting.potential;
  const partials = (): Partials => new Partials(coordinates.length, order);
  switch (setting.form) {
    case "line": {
      const line = typed ? typedPotential(typed, coordinates[0]!, rules) : generalPotential(order);
      return polynomialAction(line.ring, lineCalculus(line), setting, context);
    }
    case "cartesian": {
      const space = typed
        ? typedCartesian(typed, coordinates, rules)
        : generalCartesian(partials(), coordinates);
      return polynomialAction(space.ring, cartesianCalculus(space), setting, context);
    }
    case "central": {
      const space = typed ? typedCentral(typed, dimension, rules) : generalCentral(partials(), dimension);
      return polynomialAction(space.ring, centralCalculus(space), setting, context);
    }
    case "many-body":
      return manyBodyAction(setting, context);
  }
}
