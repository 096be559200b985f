/** A formula whose factors keep their order. Its parts without operators are ordinary expressions. */
import { InputError } from "../../core/errors.ts";
import { enforce } from "../../core/limits.ts";
import { power, product, substitute, sum } from "../construct.ts";
import { type Expr, MINUS_ONE, symbol, type SymbolNode } from "../expression.ts";
import { OPERATOR_LIMITS } from "./limits.ts";

export type Leaf =
  { readonly kind: "scalar"; readonly value: Expr } | { readonly kind: "operator"; readonly name: string };

export type Tree = Leaf | { readonly kind: "sum" | "product"; readonly parts: readonly Tree[] };

/** Among operators, i is the imaginary unit. Every other scalar symbol is real. */
export const I: SymbolNode = symbol("i");

export function scalar(value: Expr): Tree {
  return { kind: "scalar", value };
}

export function operator(name: string): Tree {
  return { kind: "operator", name };
}

export function joined(kind: "sum" | "product", parts: readonly Tree[]): Tree {
  const values = parts.flatMap((part) => (part.kind === "scalar" ? [part.value] : []));
  return values.length < parts.length ? { kind, parts } : scalar((kind === "sum" ? sum : product)(values));
}

export function negated(tree: Tree): Tree {
  return joined("product", [scalar(MINUS_ONE), tree]);
}

export function raised(base: Tree, exponent: Tree): Tree {
  if (exponent.kind !== "scalar")
    throw new InputError(
      "an operator cannot stand in an exponent: only polynomials in operators are ordered, and a dagger is written a† or adag",
    );
  const { value } = exponent;
  if (base.kind === "scalar") return scalar(power(base.value, value));
  if (value.kind !== "number" || !value.value.isInteger || value.value.sign < 0)
    throw new InputError("an operator can be raised only to the powers 0, 1, 2, ..., and cannot divide");
  enforce("the power of an operator", value.value.toNumber(), OPERATOR_LIMITS.degree);
  return joined("product", new Array<Tree>(value.value.toNumber()).fill(base));
}

/** A B - B A, or for the sign 1, A B + B A. */
export function bracket(a: Tree, b: Tree, sign: 1 | -1): Tree {
  const reversed = joined("product", [b, a]);
  return joined("sum", [joined("product", [a, b]), sign < 0 ? negated(reversed) : reversed]);
}

/** Works a tree out from its leaves. Nested brackets share their parts, which are visited once. */
export function folded<T>(
  tree: Tree,
  leaf: (leaf: Leaf) => T,
  join: (kind: "sum" | "product", parts: T[]) => T,
): T {
  const known = new Map<Tree, T>();
  const visit = (node: Tree): T => {
    if (!known.has(node))
      known.set(node, "parts" in node ? join(node.kind, node.parts.map(visit)) : leaf(node));
    return known.get(node)!;
  };
  return visit(tree);
}

function leavesOf(tree: Tree): Leaf[] {
  const leaves: Leaf[] = [];
  folded(
    tree,
    (leaf) => leaves.push(leaf),
    () => 0,
  );
  return leaves;
}

export function operatorsOf(tree: Tree): string[] {
  return [...new Set(leavesOf(tree).flatMap((leaf) => (leaf.kind === "operator" ? [leaf.name] : [])))];
}

export function scalarsOf(tree: Tree): Expr[] {
  return leavesOf(tree).flatMap((leaf) => (leaf.kind === "scalar" ? [leaf.value] : []));
}

/** The Hermitian conjugate, given that of each operator. */
export function adjoint(tree: Tree, conjugate: (name: string) => string): Tree {
  const mirror = new Map([[I.name, product([MINUS_ONE, I])]]);
  return folded(
    tree,
    (leaf) =>
      leaf.kind === "scalar" ? scalar(substitute(leaf.value, mirror)) : operator(conjugate(leaf.name)),
    (kind, parts) => joined(kind, parts.reverse()),
  );
}
