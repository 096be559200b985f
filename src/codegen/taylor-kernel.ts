/**
 * The Taylor recurrences of a system of differential equations as generated code, for doubles and for BigInt.
 * The source holds only operators, integers and positions, so none of the user's text can reach it.
 */
import { Limbs } from "./limbs.ts";
import type { Value } from "./program.ts";
import type { TaylorProgram, TaylorRule } from "./taylor.ts";

/** Output i is the derivative of input i, for the first `unknowns` inputs. The input after them is the time. */
export interface TaylorSystem extends TaylorProgram {
  readonly unknowns: number;
}

/** For each value, the order beyond which its series vanishes by its form. */
export function degreesOf({ rules, unknowns }: TaylorSystem): number[] {
  const degrees: number[] = [];
  function degreeOf(rule: TaylorRule): number {
    if (rule.kind === "constant") return 0;
    if (rule.kind === "input") return rule.index === unknowns ? 1 : Infinity;
    if (rule.kind === "neg") return degrees[rule.a]!;
    if (rule.kind === "chain") return Infinity;
    const [a, b] = [degrees[rule.a]!, degrees[rule.b]!];
    return rule.kind === "mul" ? a + b : rule.kind !== "div" ? Math.max(a, b) : b === 0 ? a : Infinity;
  }
  for (const rule of rules) degrees.push(degreeOf(rule));
  return degrees;
}

/** How one kind of number is written. The statements run at order `k`, with `h` as the unit of time. */
interface Dialect {
  readonly zero: string;
  at(value: Value, order: string): string;
  /** A quantity in the unit of `value`. Each of the two `slot`s of a value has a conversion of its own. */
  converted(text: string, value: Value, slot: 0 | 1): string;
  /** Coefficient j times j. */
  weighted(value: Value): string;
  /** A faster way to the convolution for f, as an `if` that holds where the loop is still needed. */
  shortcut(f: Value, a: Value, b: Value, isWeighted: boolean): string;
  /** What `weighted` and `shortcut` must keep of a new coefficient. */
  keep(value: Value): string;
  readonly order: string;
}

function statementOf(system: TaylorSystem, degrees: readonly number[], f: Value, dialect: Dialect): string {
  const rule = system.rules[f]!;
  const at = (value: Value, order: string = "k"): string => dialect.at(value, order);
  const converted = (text: string, slot: 0 | 1 = 0): string => dialect.converted(text, f, slot);
  /** Leaves in `sum` the sum of a[j] b[k - j] from j = first on. */
  const convolution = (a: Value, b: Value, first: number, isWeighted: boolean = false): string => {
    const left = isWeighted ? dialect.weighted(a) : at(a, "j");
    const from = degrees[b] === Infinity ? first : `Math.max(${first}, k - ${degrees[b]})`;
    const to = degrees[a] === Infinity ? "k" : `Math.min(k, ${degrees[a]})`;
    return `${dialect.shortcut(f, a, b, isWeighted)} { sum = ${dialect.zero};
      for (let j = ${from}; j <= ${to}; j++) sum += ${left} * ${at(b, "k - j")}; }`;
  };
  switch (rule.kind) {
    case "constant":
      return "";
    case "input": {
      const rate = rule.index < system.unknowns ? `${at(system.outputs[rule.index]!, "k - 1")} * h` : "h";
      return `${at(f)} = ${converted(rate)} / ${dialect.order};`;
    }
    case "neg":
      return `${at(f)} = -${converted(at(rule.a))};`;
    case "add":
    case "sub": {
      const left = degrees[rule.a] === 0 ? dialect.zero : converted(at(rule.a));
      const right = `${rule.kind === "add" ? "+" : "-"} ${converted(at(rule.b), 1)}`;
      return `${at(f)} = ${left} ${degrees[rule.b] === 0 ? "" : right};`;
    }
    case "mul": {
      const { a, b } = rule;
      if (degrees[a] === 0) return `${at(f)} = ${converted(`${at(a, "0")} * ${at(b)}`)};`;
      if (degrees[b] === 0) return `${at(f)} = ${converted(`${at(a)} * ${at(b, "0")}`)};`;
      if (a !== b) return `${convolution(a, b, 0)} ${at(f)} = ${converted("sum")};`;
      return `${dialect.shortcut(f, a, a, false)} { sum = ${dialect.zero};
        for (let j = 0; 2 * j < k; j++) sum += ${at(a, "j")} * ${at(a, "k - j")};
        sum += sum; if (k % 2 === 0) sum += ${at(a, "k >> 1")} * ${at(a, "k >> 1")}; }
        ${at(f)} = ${converted("sum")};`;
    }
    case "div":
      return `${convolution(rule.b, f, 1)} ${at(f)} = (${converted(at(rule.a))} - sum) / ${at(rule.b, "0")};`;
    case "chain":
      return `${convolution(rule.a, rule.b, 1, true)}
        ${at(f)} = ${converted("sum")} / ${dialect.order};`;
  }
}

/** What one order takes, value by value. */
function statementsOf(system: TaylorSystem, dialect: Dialect): string[] {
  const degrees = degreesOf(system);
  // What must be kept of a value is known only once all are written.
  const bodies = degrees.map((_, value) => statementOf(system, degrees, value, dialect));
  return degrees.flatMap((degree, value) => {
    const body = bodies[value] + dialect.keep(value);
    return degree === 0 ? [] : [degree === Infinity ? body : `if (k <= ${degree}) { ${body} }`];
  });
}

/** V8 never optimises a very long function, so the statements of one order are cut into parts. */
const PART_LENGTH = 40;

type Part<T> = (k: number, h: T, order: T) => void;

/** `declarations` takes the names that the statements use from `memory`. */
function link<T>(statements: readonly string[], memory: object, declarations: string): Part<T>[] {
  const parts = Array.from({ length: Math.ceil(statements.length / PART_LENGTH) }, (_, i) => {
    const lines = statements.slice(i * PART_LENGTH, (i + 1) * PART_LENGTH);
    return `(k, h, order) => { let sum;\n${lines.join("\n")}\n}`;
  });
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- generating these functions is the point
  const linked = new Function("memory", `${declarations}\nreturn [${parts.join(",\n")}];`);
  return (linked as (memory: object) => Part<T>[])(memory);
}

/** Fills in the orders 1 to `order` from order 0, for series in (t - t0)/h. */
export type TaylorKernel<T> = (h: T, order: number) => void;

function kernelOf<T>(parts: readonly Part<T>[], asNumber: (k: number) => T): TaylorKernel<T> {
  return (h, order) => {
    for (let k = 1; k <= order; k++) for (const part of parts) part(k, h, asNumber(k));
  };
}

/** Coefficient k of a value is at `value * stride + k`. */
export function compileDoubleTaylor(
  system: TaylorSystem,
  series: Float64Array,
  stride: number,
): TaylorKernel<number> {
  const dialect: Dialect = {
    zero: "0",
    at: (value, order) => `c[${value * stride} + (${order})]`,
    converted: (text) => `(${text})`,
    weighted: (value) => `j * c[${value * stride} + j]`,
    shortcut: () => "",
    keep: () => "",
    order: "k",
  };
  return kernelOf(link<number>(statementsOf(system, dialect), series, "const c = memory;"), (k) => k);
}

/** The arrays of a kernel on BigInts. Each series counts in a power of two of its own. */
export interface IntegerSeries {
  readonly series: readonly bigint[][];
  /**
   * Number `2 value + slot` takes to the unit of a value from that of what it is made of: an operand of a sum, a
   * product of operands, or a slope times h. It takes a dividend to the unit of the quotient times the divisor.
   */
  readonly conversions: readonly ((n: bigint) => bigint)[];
  /** How many bits at the end of the convolution for a value are rounded away. */
  readonly dropped: Float64Array;
}

/** From this precision on, long convolutions are faster on limbs. */
const LEAST_LIMB_BITS = 90;

export function compileIntegerTaylor(
  system: TaylorSystem,
  memory: IntegerSeries,
  bits: number,
): TaylorKernel<bigint> {
  const { series } = memory;
  const degrees = degreesOf(system);
  const weighted = new Set(system.rules.flatMap((rule) => (rule.kind === "chain" ? [rule.a] : [])));
  /** The places of the series that have copies on limbs, by their names in the source. */
  const copies = new Map<string, number>();
  const copyOf = (name: string): number =>
    copies.get(name) ?? (copies.set(name, copies.size), copies.size - 1);
  const put = (name: string): string =>
    copies.has(name) ? `limbs.put(${copies.get(name)}, k, ${name}[k]);` : "";
  const dialect: Dialect = {
    zero: "0n",
    at: (value, order) => `c${value}[${order}]`,
    converted: (text, value, slot) => `conversions[${2 * value + slot}](${text})`,
    weighted: (value) => `w${value}[j]`,
    shortcut(f, a, b, isWeighted) {
      if (bits < LEAST_LIMB_BITS || Math.min(degrees[a]!, degrees[b]!) < Infinity) return "";
      const [left, right] = [`${isWeighted ? "w" : "c"}${a}`, `c${b}`].map(copyOf);
      return `if ((sum = limbs.sum(${left}, ${right}, k, dropped[${f}])) === undefined)`;
    },
    keep: (value) =>
      put(`c${value}`) +
      (weighted.has(value) ? `w${value}[k] = order * c${value}[k]; ${put(`w${value}`)}` : ""),
    order: "order",
  };
  const statements = statementsOf(system, dialect);
  const limbs = new Limbs(copies.size, series[0]!.length - 1, bits);
  const arrays = series.map((_, value) => `const c${value} = series[${value}], w${value} = [0n];`);
  const declarations = ["const { series, conversions, dropped, limbs } = memory;", ...arrays].join("\n");
  const [start] = link<bigint>([[...copies.keys()].map(put).join("")], { ...memory, limbs }, declarations);
  const kernel = kernelOf(link<bigint>(statements, { ...memory, limbs }, declarations), BigInt);
  return (h, order) => {
    limbs.begin();
    start!(0, h, 0n);
    kernel(h, order);
  };
}
