/** A formula of operators as LaTeX, with its factors in the order typed. */
import { nameLatex } from "../../algebra/names.ts";
import { folded, type Leaf, type Tree } from "../../algebra/operators/tree.ts";
import type { LatexPrinter } from "../../algebra/print/latex.ts";
import { withDaggers } from "../../report/operators.ts";

interface Part {
  readonly kind: "name" | "product" | "sum";
  readonly latex: string;
}

/** Nested commutators double in length with each bracket. */
const LONGEST_PART = 2000;

function bracketed(latex: string): string {
  return `\\left(${latex}\\right)`;
}

/** Equal neighbours make a power, and a leading -1 is a sign. */
function productLatex(parts: readonly Part[]): string {
  const runs: (Part & { count: number })[] = [];
  for (const part of parts) {
    if (runs.at(-1)?.latex === part.latex) runs.at(-1)!.count++;
    else runs.push({ ...part, count: 1 });
  }
  const factors = runs.map(({ kind, latex, count }, i) => {
    if (count > 1) return `${kind === "name" ? latex : bracketed(latex)}^{${count}}`;
    return kind === "sum" || (i > 0 && /^[-\d]/.test(latex)) ? bracketed(latex) : latex;
  });
  return factors.join(" ").replace(/^- ?1 /, "-");
}

function joined(kind: "sum" | "product", parts: readonly Part[]): Part {
  const term = ({ latex }: Part, i: number): string =>
    i === 0 || latex.startsWith("-") ? latex : `+ ${latex}`;
  const latex = kind === "sum" ? parts.map(term).join(" ") : productLatex(parts);
  return { kind, latex: latex.length > LONGEST_PART ? "\\cdots" : latex };
}

export function operatorLatex(tree: Tree, printer: LatexPrinter): string {
  const leaf = (node: Leaf): Part =>
    node.kind === "operator"
      ? { kind: "name", latex: withDaggers(nameLatex(node.name)) }
      : { kind: node.value.kind === "sum" ? "sum" : "product", latex: printer.inline(node.value) };
  return folded(tree, leaf, joined).latex;
}
