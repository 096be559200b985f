import { Rulebook } from "../../algebra/rules/rulebook.ts";

const DIRAC = {
  name: "scatter",
  text: "function delta(u)\n  latex: \\delta\n  aliases: dirac, DiracDelta\n",
};

/** Makes delta(...) Dirac's function, unless delta has a value or is a function of the user's. */
export function withDirac(
  formula: string,
  { set }: { readonly set: object },
  rules: Rulebook,
): { formula: string; rules: Rulebook } {
  const spelt = formula.replace(/(δ|\\delta)(?=\s*(\\left)?[([])/g, " delta");
  const isCalled = /(delta|dirac)\s*(\\left)?[([]/i.test(spelt) && !Object.hasOwn(set, "delta");
  if (!isCalled || rules.arity("delta") !== undefined) return { formula, rules };
  return { formula: spelt, rules: new Rulebook([...rules.userFiles, DIRAC]) };
}
