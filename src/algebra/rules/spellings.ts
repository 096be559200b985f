/** What a function is called in formulas, in LaTeX and in code. These reach our output, so their form is strict. */
import { InputError, within } from "../../core/errors.ts";
import { didYouMean, listed } from "../../core/spelling.ts";
import type { Line } from "./statements.ts";

export const LANGUAGES = ["c", "fortran", "python", "js", "decimal.js", "mathematica"] as const;

export type LanguageName = (typeof LANGUAGES)[number];

export interface Spellings {
  readonly aliases: readonly string[];
  readonly latex: string | undefined;
  readonly code: ReadonlyMap<LanguageName, string>;
}

const OPERATORS = "exp|ln|log|sinh?|cosh?|tanh?|coth?|sec|csc|arc(?:sin|cos|tan)";
const GREEK =
  "[Gg]amma|[Dd]elta|[Tt]heta|[Ll]ambda|[XxPp]i|[Ss]igma|[Pp][hs]i|[Oo]mega|alpha|[bz]?eta|kappa|[mn]u|rho|tau|chi";
const STEM = String.raw`[A-Za-z]|\\(?:${OPERATORS}|${GREEK})|\\(?:operatorname|mathrm|mathit)\{[A-Za-z][A-Za-z0-9]*\}`;
const LATEX_NAME = new RegExp(String.raw`^(?:${STEM})(?:_[A-Za-z0-9]|_\{[A-Za-z0-9,]+\})?$`);

function readLatex(text: string): string {
  if (LATEX_NAME.test(text)) return text;
  throw new InputError(String.raw`expected a name such as f, \sigma, J_{0} or \operatorname{erfi}`);
}

function readAliases(text: string): string[] {
  const aliases = text.split(/[\s,]+/);
  const bad = aliases.find((alias) => !/^[A-Za-z][A-Za-z0-9]*$/.test(alias));
  if (bad !== undefined) throw new InputError(`"${bad}" is not a name: use letters and digits`);
  return aliases;
}

function readCode(text: string): [LanguageName, string][] {
  return text.split(/\s*,\s*/).map((pair) => {
    const [, typed = "", name] = /^(\S+)\s+([A-Za-z]\w*(?:\.[A-Za-z]\w*)*)$/.exec(pair) ?? [];
    if (!name) throw new InputError('expected a language and a name, as in "c erf, python math.erf"');
    const language = LANGUAGES.find((known) => known === typed.toLowerCase());
    if (language) return [language, name];
    throw new InputError(
      `"${typed}" is not a language${didYouMean(typed, LANGUAGES) || `; expected ${listed(LANGUAGES, "or")}`}`,
    );
  });
}

export function readSpellings(properties: ReadonlyMap<string, Line>): Spellings {
  const read = <T>(key: string, reader: (text: string) => T): T | undefined => {
    const line = properties.get(key);
    return line && within(line.place, () => reader(line.text));
  };
  return {
    aliases: read("aliases", readAliases) ?? [],
    latex: read("latex", readLatex),
    code: new Map(read("code", readCode)),
  };
}
