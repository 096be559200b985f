import fc from "fast-check";

/** Formulas in x, y and alpha, written with every bracket, so that they have only one reading. */
export function formulas(functions) {
  const leaves = fc.constantFrom("x", "y", "alpha", "pi", "1", "2", "(-3)", "(2/7)", "(-1/2)");
  return fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      leaves,
      {
        weight: 4,
        arbitrary: fc
          .tuple(tie("formula"), fc.constantFrom(..."+-*/"), tie("formula"))
          .map((parts) => `(${parts.join("")})`),
      },
      fc
        .tuple(tie("formula"), fc.constantFrom("2", "3", "(-1)", "(-2)"))
        .map(([base, n]) => `(${base}^${n})`),
      fc
        .tuple(tie("formula"), fc.constantFrom("(1/2)", "(-3/2)", "y", "(-y)"))
        .map(([u, n]) => `((1+${u}^2)^${n})`),
      fc.tuple(fc.constantFrom("-", ...functions), tie("formula")).map(([name, u]) => `(${name}(${u}))`),
    ),
  })).formula;
}

export const POINT = { x: 0.7310585, y: -1.2345678, alpha: 0.4142135 };

/** A fully bracketed formula in doubles, by JavaScript's own arithmetic. */
export function inDoubles(formula, point = POINT) {
  const source = formula
    .replaceAll("^", "**")
    .replace(/\bpi\b/g, "Math.PI")
    .replace(/([a-z]+)\(/g, "Math.$1(");
  return new Function(...Object.keys(point), `return ${source}`)(...Object.values(point));
}
