/** The total order of trees that canonical forms are sorted by. It lists a polynomial by rising degree. */
import { baseOf, childrenOf, coefficientOf, exponentOf, factorsOf, nodesOf, PI } from "./expression.ts";
import type { Expr } from "./expression.ts";

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const nameKeys = new Map<string, string>([[PI.name, ""]]);

function nameKey(name: string): string {
  let key = nameKeys.get(name);
  if (key === undefined)
    nameKeys.set(name, (key = name.toLowerCase().replace(/\d+/g, (n) => n.padStart(8, "0"))));
  return key;
}

/** Alphabetical order, with V2 before V10 and a capital just before its small letter. */
export function compareNames(a: string, b: string): number {
  return a === b ? 0 : compareText(nameKey(a), nameKey(b)) || compareText(a, b);
}

/** The free symbols, in alphabetical order. */
export function symbolsOf(expr: Expr): string[] {
  const names = [...nodesOf(expr)].flatMap((node) => (node.kind === "symbol" ? [node.name] : []));
  return [...new Set(names)].filter((name) => name !== PI.name).sort(compareNames);
}

function compareFromLast(a: readonly Expr[], b: readonly Expr[], by: (a: Expr, b: Expr) => number): number {
  for (let i = a.length - 1, j = b.length - 1; i >= 0 && j >= 0; i--, j--) {
    const order = by(a[i]!, b[j]!);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

const RANK = { number: 0, symbol: 1, product: 2, power: 3, sum: 4, call: 5, choice: 6 };

/** The order of the bases in a product. */
export function compareBases(a: Expr, b: Expr): number {
  if (a === b) return 0;
  if (a.kind !== b.kind) return RANK[a.kind] - RANK[b.kind];
  if (a.kind === "symbol" && b.kind === "symbol") return compareNames(a.name, b.name);
  const label = (node: Expr): string =>
    node.kind === "call" ? node.name : node.kind === "choice" ? node.relation : "";
  return (
    compareText(label(a), label(b)) ||
    compareFromLast(childrenOf(a), childrenOf(b), compare) ||
    coefficientOf(a).compare(coefficientOf(b))
  );
}

function compareFactors(a: Expr, b: Expr): number {
  return compareBases(baseOf(a), baseOf(b)) || compare(exponentOf(a), exponentOf(b));
}

/** The order of the terms in a sum: 0 for like terms, which differ only in their coefficients. */
export function compareTerms(a: Expr, b: Expr): number {
  return compareFromLast(factorsOf(a), factorsOf(b), compareFactors);
}

export function compare(a: Expr, b: Expr): number {
  return a === b ? 0 : compareTerms(a, b) || coefficientOf(a).compare(coefficientOf(b));
}

export function equal(a: Expr, b: Expr): boolean {
  return compare(a, b) === 0;
}
