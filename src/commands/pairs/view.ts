import { type Expr, isZero } from "../../algebra/expression.ts";
import { SUBCRITICAL, SUPERCRITICAL } from "../../methods/pairs/approximations.ts";
import { formulaOf, inImaginaryTime } from "../../methods/pairs/pulse.ts";
import { RATE } from "../../methods/pairs/rate.ts";
import { EXACT_OCCUPATION } from "../../methods/pairs/exact.ts";
import {
  type Block,
  displayOf,
  displayOfPieces,
  type Equation,
  equations,
  heading,
} from "../../report/view.ts";
import { type Notation, notation, notationOf, paragraph, type Sheet, type View } from "../../report/view.ts";
import type { Context } from "../command.ts";
import type { PairPoint, PairRate, PairsInput } from "./command.ts";
import type { Statement } from "./statement.ts";

const tex = String.raw;

const QUANTITIES = {
  g: notation("g"),
  W: notation("W"),
  phi: notation("Phi", tex`\Phi`),
  imGamma1: notation("Im Gamma 1+1", tex`\operatorname{Im}\Gamma^{1+1}`),
  imGamma3: notation("Im Gamma 3+1", tex`\operatorname{Im}\Gamma^{3+1}`),
};
const RATE_KEYS = Object.keys(QUANTITIES) as (keyof PairRate)[];
const PARAMETERS = {
  gamma: notation("gamma", tex`\gamma`),
  epsilon: notation("epsilon", tex`\epsilon`),
  field: notation("F"),
};
const PARAMETER_KEYS = Object.keys(PARAMETERS) as (keyof typeof PARAMETERS)[];
const PHI2 = notation("Phi^2", tex`\Phi^2`);
const R2 = notation("|R|^2");

const INSTANTON = [
  written(
    QUANTITIES.g,
    "4/(pi gamma) integral of sqrt(1 - f^2/gamma^2) dx, from 0 to f = gamma",
    tex`\frac{4}{\pi\gamma}\int_0^{f=\gamma}\sqrt{1-f^2/\gamma^2}\,dx`,
  ),
  written(QUANTITIES.W, "d(gamma^2 g)/d(gamma^2)", tex`\frac{d(\gamma^2 g)}{d(\gamma^2)}`),
  written(PHI2, "-dW/d(gamma^2)", tex`-\frac{dW}{d(\gamma^2)}`),
];
const RICCATI = [
  written(
    notation("dR/dtau", tex`\frac{dR}{d\tau}`),
    "P'/(2 (1 + P^2)) (exp(2i phi/F) + R^2 exp(-2i phi/F))",
    tex`\frac{P'}{2(1+P^2)}\left(e^{2i\varphi/F}+R^2e^{-2i\varphi/F}\right)`,
  ),
  written(notation("dphi/dtau", tex`\frac{d\varphi}{d\tau}`), "sqrt(1 + P^2)", tex`\sqrt{1+P^2}`),
  written(notation("P'"), "a'(gamma tau), with P = p at tau = 0", tex`a'(\gamma\tau),\quad P(0)=p`),
];

/** (22) to (27), and for any other profile the integrals. */
const FIRST_ORDER: Readonly<Record<string, readonly [G: Notation, K: Notation]>> = {
  cosine: [
    notation("pi/2 I1(gamma)", tex`\frac{\pi}{2}I_1(\gamma)`),
    notation("I1(gamma)/(2 gamma)", tex`\frac{I_1(\gamma)}{2\gamma}`),
  ],
  gauss: [
    notation(
      "pi gamma/4 exp(gamma^2/2) (I0(gamma^2/2) - I1(gamma^2/2))",
      tex`\frac{\pi\gamma}{4}e^{\gamma^2/2}\left(I_0(\gamma^2/2)-I_1(\gamma^2/2)\right)`,
    ),
    notation(
      "exp(gamma^2/2) (I0(gamma^2/2) + I1(gamma^2/2))/2",
      tex`\frac12e^{\gamma^2/2}\left(I_0(\gamma^2/2)+I_1(\gamma^2/2)\right)`,
    ),
  ],
  lorentz: [
    notation("pi (1 - sqrt(1 - gamma^2))/(2 gamma)", tex`\frac{\pi}{2}\frac{1-\sqrt{1-\gamma^2}}{\gamma}`),
    notation("(1 - gamma^2)^(-3/2)/2", tex`\frac12(1-\gamma^2)^{-3/2}`),
  ],
};
const INTEGRALS = [
  notation(
    "integral of h(gamma sqrt(1 - s^2)) ds, from 0 to 1",
    tex`\int_0^1h\left(\gamma\sqrt{1-s^2}\right)ds`,
  ),
  notation("(gamma^2 G'' + gamma G' - G)/(pi gamma^3)", tex`\frac{\gamma^2G''+\gamma G'-G}{\pi\gamma^3}`),
] as const;

function written(left: Notation, text: string, latex: string): Equation {
  return { left, right: displayOfPieces([{ text, latex, width: 30 }]) };
}

function shown(
  left: Notation,
  text: string,
  { rules, printer }: Context,
  values: Record<string, Expr> = {},
): Equation {
  return { left, right: displayOf(formulaOf(text, values, rules), printer) };
}

function worldlineFormulas(
  { name = "", profile }: Statement,
  points: readonly PairPoint[],
  context: Context,
): Block[] {
  const weak = inImaginaryTime(profile, context.rules);
  const [G, K] = FIRST_ORDER[name] ?? INTEGRALS;
  const subcritical = [
    paragraph(
      "The subcritical approximation is of first order in ",
      PARAMETERS.epsilon,
      ", with h' = e(ix):",
    ),
    equations(
      shown(QUANTITIES.g, SUBCRITICAL.g, context),
      shown(PHI2, SUBCRITICAL.phi2, context),
      written(notation("G"), G.text, G.latex),
      written(notation("K"), K.text, K.latex),
    ),
  ];
  const supercritical = [
    paragraph(
      "The supercritical one is the limit of small ",
      PARAMETERS.epsilon,
      " and ",
      notation("rho", tex`\rho`),
      ". With a pole of e(ix) at c, and ",
      notation("y = c/gamma", tex`y=c/\gamma`),
      ":",
    ),
    equations(shown(QUANTITIES.g, SUPERCRITICAL.g, context), shown(PHI2, SUPERCRITICAL.phi2, context)),
  ];
  return [
    heading("The worldline instanton"),
    equations(
      shown(notation("f'(x)"), "sec(rho x)^2 + epsilon weak", context, { weak }),
      ...INSTANTON,
      shown(QUANTITIES.imGamma1, RATE.imGamma1, context),
      written(
        QUANTITIES.imGamma3,
        "Im Gamma 1+1 times F/(4 pi^2 W)",
        tex`\frac{F}{4\pi^2W}\operatorname{Im}\Gamma^{1+1}`,
      ),
    ),
    paragraph(
      "They are per Compton length and volume, and the pairs number twice as many. In 3+1 dimensions spin doubles it again.",
    ),
    ...(points.some((point) => point.subcritical) ? subcritical : []),
    ...(points.some((point) => point.supercritical) ? supercritical : []),
  ];
}

function riccatiFormulas({ pulses, profile }: Statement, context: Context): Block[] {
  const exact = [
    paragraph(
      "A single pulse has an exact occupation. With ",
      notation("gamma for rho gamma", tex`\rho\gamma\to\gamma`),
      ", ",
      notation("A = pi/(gamma F)", tex`A=\pi/(\gamma F)`),
      " and ",
      notation("a, b = sqrt(1 + (p ± 1/gamma)^2)", tex`a,b=\sqrt{1+(p\pm1/\gamma)^2}`),
      " it is",
    ),
    equations(shown(notation("n"), EXACT_OCCUPATION, context)),
  ];
  return [
    heading("The Riccati equation"),
    equations(...RICCATI),
    paragraph(
      "The occupation is ",
      notation("n = |R|^2/(1 + |R|^2)"),
      ", and the pairs per Compton length are ",
      notation("N = integral of |R|^2 dp/(2 pi)", tex`N=\int|R|^2\,dp/(2\pi)`),
      ".",
    ),
    ...(isZero(profile) || pulses.some(({ epsilon }) => isZero(epsilon)) ? exact : []),
  ];
}

/** A column of values by its key in CSV. One that no row has is left out. */
type Column = readonly [key: string, label: Notation | string, values: readonly (string | undefined)[]];

function columnsOf(points: readonly PairPoint[]): Column[] {
  const rows = points.flatMap((point) => (point.modes ?? [undefined]).map((mode) => ({ point, mode })));
  const column = (
    key: string,
    label: Column[1],
    value: (row: (typeof rows)[0]) => string | undefined,
  ): Column => [key, label, rows.map(value)];
  return [
    ...PARAMETER_KEYS.map((key) => column(key, PARAMETERS[key], ({ point }) => point[key])),
    column("p", notation("p"), ({ mode }) => mode?.p),
    column("R2", R2, ({ mode }) => mode?.R2),
    column("n", notation("n"), ({ mode }) => mode?.n),
    column("exactR2", notation("exact |R|^2", tex`\text{exact }|R|^2`), ({ mode }) => mode?.exact?.R2),
    column("density", notation("N"), ({ point }) => point.density),
    column("exactDensity", "exact N", ({ point }) => point.exactDensity),
    ...RATE_KEYS.map((key) => column(key, QUANTITIES[key], ({ point }) => point[key])),
    ...(["subcritical", "supercritical"] as const).map((key) =>
      column(`${key}ImGamma1`, key, ({ point }) => point[key]?.imGamma1),
    ),
  ].filter(([, , values]) => values.some((value) => value !== undefined));
}

function sheetOf(columns: readonly Column[]): Sheet {
  const rows = columns[0]![2].map((_, i) => columns.map(([, , values]) => values[i] ?? ""));
  return { columns: columns.map(([key]) => key), rows };
}

/** One instanton, with a row for each quantity. */
function instantonTable(point: PairPoint): Block {
  const kinds = Object.entries({
    full: point,
    subcritical: point.subcritical,
    supercritical: point.supercritical,
  }).filter(([, rate]) => rate);
  const rows = RATE_KEYS.map((key) => [
    QUANTITIES[key],
    ...kinds.map(([, rate]) => ({ numeral: rate![key]! })),
  ]);
  return { kind: "table", columns: ["", ...kinds.map(([kind]) => kind)], rows };
}

function listTable(columns: readonly Column[]): Block {
  const rows = sheetOf(columns).rows.map((row) =>
    row.map((value) => (value ? { numeral: value as string } : "")),
  );
  return { kind: "table", columns: columns.map(([, label]) => label), rows };
}

export function pairsView(
  statement: Statement,
  method: PairsInput["method"],
  shape: Expr,
  points: readonly PairPoint[],
  context: Context,
): View {
  const columns = columnsOf(points);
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
        notation("rho", tex`\rho`),
        " = ",
        notationOf(statement.rho, context.printer),
        ". The digits are estimated: two runs agree on them.",
      ),
      isRiccati || points.length > 1
        ? listTable(columns.filter(([key]) => !hidden.includes(key)))
        : instantonTable(points[0]!),
    ],
    sheet: sheetOf(columns),
  };
}
