/** Notation that has one reading here, but is often pasted with another in mind. */
import { stemOf, withDerivatives } from "./primes.ts";
import { type Token, tokenize } from "./tokens.ts";

type Doubt = (token: Token, next: Token | undefined, previous: Token | undefined) => string | false;

const DOUBTS: readonly Doubt[] = [
  ({ text }, next) =>
    /^(delta|[tT]heta)$/.test(text) &&
    next?.text === "(" &&
    !next.spaced &&
    `${text}(...) is read as a symbol times a bracket${text === "delta" ? ", not as Dirac's function" : "; the step function is step(...)"}`,
  ({ text }, next) =>
    text === "E" && next?.text === "^" && "E is read as a symbol; Euler's number is e, as in e^x or exp(x)",
  ({ text, spaced }, _, previous) =>
    /^[dD]\d+$/.test(text) &&
    !spaced &&
    previous?.kind === "number" &&
    `${previous.text}${text} is read as ${previous.text} times the symbol ${text}; a decimal exponent is written with e`,
];

/** Among operators px and Jx are names, and H is the whole Hamiltonian. */
const DOUBTS_WITHOUT_OPERATORS: readonly Doubt[] = [
  ({ text, kind }) =>
    kind === "name" &&
    /^[a-zA-Z]{1,2}x$/.test(text) &&
    !/^max$/i.test(text) &&
    `${text} is read as one name; for a product, write ${[...text].join(" ")}`,
  ({ text }, next, previous) =>
    text === "H" &&
    !previous &&
    next?.text === "=" &&
    'all that follows "H =" is read as the potential, so leave out the kinetic term',
];

/** A dagger, or a commutator. */
function showsOperators(tokens: readonly Token[]): boolean {
  const hasPair = tokens.some(({ text }) => text === ",");
  return tokens.some(
    ({ text }, i) =>
      /^(†|adag|dagger$|(anti)?commutator$)/.test(text) ||
      (hasPair && /^[[{]$/.test(text) && tokens[i - 1]?.kind !== "name"),
  );
}

/** Warnings about a formula that reads. A name in `meant` has been used as a symbol elsewhere, and so raises none. */
export function doubtsAbout(
  source: string,
  meant: readonly string[],
  hasOperators: boolean = false,
): string[] {
  const tokens = withDerivatives(tokenize(source));
  const unknowns = tokens.flatMap(({ text }) => (text.endsWith("'") ? [stemOf(text)] : []));
  const checks = hasOperators || showsOperators(tokens) ? DOUBTS : [...DOUBTS, ...DOUBTS_WITHOUT_OPERATORS];
  const doubts = tokens.flatMap((token, i) =>
    meant.includes(token.text) || unknowns.includes(token.text)
      ? []
      : checks.flatMap((doubt) => doubt(token, tokens[i + 1], tokens[i - 1]) || []),
  );
  return [...new Set(doubts)];
}
