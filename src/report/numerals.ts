/** Decimal numbers in LaTeX, with their decimals in fives as tables of constants have them. */
import { type Box, joinBoxes } from "../algebra/print/latex.ts";
import { type Display, LongText } from "./view.ts";

const FIVE_DIGITS = /.{1,5}/g;
const THIN_SPACE = 0.35;

function* numeralBoxes(numeral: string): Generator<Box> {
  const [, whole = numeral, decimals = "", exponent] =
    /^(-?\d+)(?:\.(\d+))?(?:e\+?(-?\d+))?$/.exec(numeral) ?? [];
  const runs: string[] = whole.match(/.{1,20}/g) ?? [];
  if (decimals) runs.push(`${runs.pop()}.`);
  const groups = decimals.match(FIVE_DIGITS) ?? [];
  if (groups.length > 0) runs.push(runs.pop()! + groups.shift());
  for (const run of runs) yield { latex: run, width: run.length };
  for (const group of groups) yield { latex: `\\,${group}`, width: group.length + THIN_SPACE };
  if (exponent) yield { latex: `\\times 10^{${exponent}}`, width: 5 + exponent.length };
}

export function numeralLatex(numeral: string): string {
  return joinBoxes([...numeralBoxes(numeral)]).latex;
}

/** In text the number stays in one piece, so that it can be copied. */
export function displayOfNumeral(numeral: string): Display {
  return { text: new LongText(() => [numeral]), boxes: () => numeralBoxes(numeral) };
}
