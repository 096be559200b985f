/** The names of symbols: plain ASCII inside, whichever way they were typed. */

const SMALL_NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon " +
  "phi chi psi omega";
const CAPITAL_NAMES = "Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega";

function paired(letters: string, names: string): [string, string][] {
  return names.split(" ").map((name, i) => [letters[i]!, name]);
}

/** Letters outside ASCII, with their names. */
export const LETTERS: ReadonlyMap<string, string> = new Map([
  ...paired("αβγδεζηθικλμνξοπρστυφχψω", SMALL_NAMES),
  ...paired("ΓΔΘΛΞΣΥΦΨΩ", CAPITAL_NAMES),
  ...paired("ϵϑϰϱϕ\u00b5\u2126\u2206ħℏℓ", "epsilon theta kappa rho phi mu Omega Delta hbar hbar ell"),
]);

const LETTER_NAMES = new Set(LETTERS.values());

/** Whether a name spells one letter outside ASCII, as lambda and hbar do. */
export function isLetterName(name: string): boolean {
  return LETTER_NAMES.has(name);
}

function stemLatex(stem: string): string {
  if (stem === "eps") return "\\varepsilon";
  if (isLetterName(stem) && stem !== "omicron") return `\\${stem}`;
  if (/^.+bar$/.test(stem)) return `\\bar{${stemLatex(stem.slice(0, -3))}}`;
  return stem.length === 1 ? stem : `\\mathit{${stem}}`;
}

/** A name as a journal sets it: V2_1 with the subscript 2,1, xbar with a bar, omega as its letter. */
export function nameLatex(name: string): string {
  if (name.endsWith("'")) return `${nameLatex(name.slice(0, -1))}'`;
  const [, stem, rest] = /^([A-Za-z]+)_?(.*)$/.exec(name)!;
  return rest ? `${stemLatex(stem!)}_{${rest.replaceAll("_", ",")}}` : stemLatex(stem!);
}

/** The name among `known` that `typed` stands for. x_1, x₁ and x1 are alike unless two of them are in use. */
export function matchName(typed: string, known: readonly string[]): string | undefined {
  const bare = (name: string): string => name.replace(/(?<=[A-Za-z])_/, "");
  return known.includes(typed) ? typed : known.find((name) => bare(name) === bare(typed));
}
