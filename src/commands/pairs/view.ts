import type { Expr } from "../../algebra/expression.ts";
import { sheetOf, tableOf } from "../../report/columns.ts";
import { type Block, displayOf, equations, heading, type Inline, notation } from "../../report/view.ts";
import { notationOf, type Numeral, paragraph, type View } from "../../report/view.ts";
import type { Context } from "../command.ts";
import type { PairMode, PairPoint, PairRate, PairsInput } from "./command.ts";
import { riccatiFormulas, worldlineFormulas } from "./formulas.ts";
import type { Statement } from "./statement.ts";
import { PARAMETERS, QUANTITIES, RHO } from "./symbols.ts";

const tex = String.raw;

const RATE_KEYS = Object.keys(QUANTITIES) as (keyof PairRate)[];
const PARAMETER_KEYS = Object.keys(PARAMETERS) as (keyof typeof PARAMETERS)[];
const APPROXIMATIONS = ["subcritical", "supercritical"] as const;

interface Row {
  readonly point: PairPoint;
  readonly mode: PairMode | undefined;
}

/** The key names the column in CSV, and the title in a table. */
type Listed = readonly [key: string, title: Inline, value: (row: Row) => string | undefined];

const COLUMNS: readonly Listed[] = [
  ...PARAMETER_KEYS.map((key): Listed => [key, PARAMETERS[key], ({ point }) => point[key]]),
  ["p", notation("p"), ({ mode }) => mode?.p],
  ["R2", notation("|R|^2"), ({ mode }) => mode?.R2],
  ["n", notation("n"), ({ mode }) => mode?.n],
  ["exactR2", notation("exact |R|^2", tex`\text{exact }|R|^2`), ({ mode }) => mode?.exact?.R2],
  ["density", notation("N"), ({ point }) => point.density],
  ["exactDensity", notation("exact N", tex`\text{exact }N`), ({ point }) => point.exactDensity],
  ...RATE_KEYS.map((key): Listed => [key, QUANTITIES[key], ({ point }) => point[key]]),
  ...APPROXIMATIONS.map((key): Listed => [`${key}ImGamma1`, key, ({ point }) => point[key]?.imGamma1]),
];

const cellOf = (numeral: string | undefined): Numeral | undefined => (numeral ? { numeral } : undefined);

/** One instanton, with a row for each quantity. */
function instantonTable(point: PairPoint): Block[] {
  return tableOf(RATE_KEYS, [
    ["", (key) => QUANTITIES[key]],
    ["full", (key) => cellOf(point[key])],
    ...APPROXIMATIONS.map((kind) => [kind, (key: keyof PairRate) => cellOf(point[kind]?.[key])] as const),
  ]);
}

function listTable(rows: readonly Row[], hidden: readonly string[]): Block[] {
  const shown = COLUMNS.filter(([key]) => !hidden.includes(key));
  return tableOf(
    rows,
    shown.map(([, title, value]) => [title, (row) => cellOf(value(row))]),
  );
}

export function pairsView(
  statement: Statement,
  method: PairsInput["method"],
  shape: Expr,
  points: readonly PairPoint[],
  context: Context,
): View {
  const rows = points.flatMap((point) => (point.modes ?? [undefined]).map((mode) => ({ point, mode })));
  const isRiccati = method === "riccati";
  const fixed = PARAMETER_KEYS.filter((key) => points.every((point) => point[key] === points[0]![key]));
  const hidden: string[] = [...fixed, "W", ...(isRiccati ? ["g", "phi", "imGamma3"] : [])];
  const given = fixed.flatMap((key) => [PARAMETERS[key], ` = ${points[0]![key]}, `]);
  return {
    title: "Pair production",
    blocks: [
      paragraph(
        "The electric field is F times the critical one, times this function of ",
        notation("x = omega t", tex`x=\omega t`),
        ":",
      ),
      equations({ left: notation("a'(x)"), right: displayOf(shape, context.printer) }),
      ...(isRiccati ? riccatiFormulas(statement, context) : worldlineFormulas(statement, points, context)),
      heading("Values"),
      paragraph(
        "At ",
        ...given,
        RHO,
        " = ",
        notationOf(statement.rho, context.printer),
        ". The digits are estimated: two runs agree on them.",
      ),
      ...(isRiccati || points.length > 1 ? listTable(rows, hidden) : instantonTable(points[0]!)),
    ],
    sheet: sheetOf(
      rows,
      COLUMNS.map(([key, , value]) => [key, value]),
    ),
  };
}
