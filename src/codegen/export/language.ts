/** What a language must say about itself to be exported to, and the spellings that several share. */
import { InputError } from "../../core/errors.ts";
import type { Rational } from "../../numbers/rational.ts";
import type { Parameter } from "../unit.ts";
import type { Listing } from "./statements.ts";

/** A routine with its safe names and its statements. */
export interface Laid extends Listing {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly returnsArray: boolean;
}

export interface Language {
  readonly title: string;
  /** Compilers and JITs choke on long functions. Infinity for a language that is only interpreted. */
  readonly statementsPerPart: number;
  comment(line: string): string;
  element(array: string, index: number): string;
  constant(value: Rational): string;
  readonly pi: string;
  sqrt(a: string): string;
  pow(a: string, b: string): string;
  call(name: string, a: string): string;
  select(left: string, relation: "<" | "<=", right: string, yes: string, no: string): string;
  /** For a language in which + - * / are not operators on its numbers. */
  arithmetic?(op: "neg" | "add" | "sub" | "mul" | "div", a: string, b: string): string;
  /** How to call the routine. */
  usage(routine: Laid): string;
  /** The lines of the file after its opening comment. */
  file(routines: readonly Laid[]): Iterable<string>;
}

/** The array through which the parts of a routine hand values on. No parameter can have this name. */
export const SHARED = "work";

/** The nearest double, in the fewest digits that give it back, and never in the form of an integer. */
export function doubleLiteral(value: Rational): string {
  const nearest = value.toNumber();
  if (!Number.isFinite(nearest) || (nearest === 0 && !value.isZero)) {
    const fault = nearest === 0 ? "small" : "large";
    throw new InputError(
      `a constant is too ${fault} for double precision; export to decimal.js or mathematica`,
    );
  }
  const text = String(nearest);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export function namesOf({ parameters }: Laid): string[] {
  return parameters.map(({ name }) => name);
}

export function call(name: string, a: string): string {
  return `${name}(${a})`;
}

export function element(array: string, index: number): string {
  return `${array}[${index}]`;
}

export function ternary(left: string, relation: string, right: string, yes: string, no: string): string {
  return `${left} ${relation} ${right} ? ${yes} : ${no}`;
}

const LINE_WIDTH = 96;

/** Breaks text at spaces, into lines that fit a page. */
export function wrap(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < LINE_WIDTH)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** A list that may be long, indented over several lines. */
export function listLines(
  opening: string,
  items: readonly string[],
  closing: string,
  indent: string,
): string[] {
  return wrap(opening + items.join(", ") + closing).map(
    (line, i) => (i > 0 ? `${indent}    ` : indent) + line,
  );
}
