/**
 * Step 3 of reading a formula: everything that a physicist leaves unwritten is written out, and notation
 * with two common readings is refused. The result is text in the grammar of mathjs in which every operand
 * is a placeholder, so that no literal passes through a double and no name is taken for a keyword.
 */
import { LIMITS } from "../../core/limits.ts";
import { abridged, didYouMean } from "../../core/spelling.ts";
import { isLetterName } from "../names.ts";
import { type Group, type Item, tooDeep } from "./groups.ts";
import { FormulaError } from "./place.ts";
import type { Token } from "./tokens.ts";

export interface Vocabulary {
  /** How many arguments the function of this name takes, if there is one. */
  arity(name: string): number | undefined;
  functionNames(): Iterable<string>;
  /** Whether a longer name is known to be a symbol, so that a bracket after it multiplies. */
  isSymbol(name: string): boolean;
}

/** Placeholder `t7` stands for `operands[7]`. */
export interface ExplicitText {
  readonly text: string;
  readonly operands: readonly Token[];
}

const INFIX = new Set(["+", "-", "<", "<=", ">", ">=", "?", "and", "or"]);

function isOperator(item: Item | undefined, ...texts: string[]): boolean {
  return item?.kind === "operator" && texts.includes(item.text);
}

interface Reading {
  readonly source: string;
  readonly vocabulary: Vocabulary;
  readonly operands: Token[];
  depth: number;
}

/** Writes out the items of one bracket. */
class Writer {
  private readonly reading: Reading;
  private readonly items: readonly Item[];
  private readonly end: number;
  private index = 0;

  constructor(reading: Reading, items: readonly Item[], end: number) {
    this.reading = reading;
    this.items = items;
    this.end = end;
  }

  private get next(): Item | undefined {
    return this.items[this.index];
  }

  private get last(): Item {
    return this.items[this.index - 1]!;
  }

  private fail(reason: string, item: Item | undefined): never {
    throw new FormulaError(reason, this.reading.source, item?.at ?? this.end);
  }

  /** The source from `first` to the item read last. */
  private since(first: Item): string {
    return abridged(this.reading.source.slice(first.at, this.last.end));
  }

  private refuseAmbiguous(one: string, other: string, item: Item): never {
    this.fail(`this has two common readings: write ${one} or ${other}`, item);
  }

  private accept(...operators: string[]): boolean {
    const found = isOperator(this.next, ...operators);
    if (found) this.index++;
    return found;
  }

  private nested<T>(write: () => T): T {
    if (++this.reading.depth > LIMITS.nesting) throw tooDeep(this.reading.source, this.next?.at ?? this.end);
    const written = write();
    this.reading.depth--;
    return written;
  }

  private placeholder(token: Token): string {
    return `t${this.reading.operands.push(token) - 1}`;
  }

  private isFunction(item: Item | undefined): boolean {
    return item?.kind === "name" && this.reading.vocabulary.arity(item.text) !== undefined;
  }

  private touchesOperand(): boolean {
    return this.next !== undefined && this.next.kind !== "operator" && !this.next.spaced;
  }

  /** The comma-separated expressions that fill this bracket, which must be `count` in number. */
  list(count: number, owner?: Token): string {
    const parts = [this.expression()];
    while (parts.length < count && this.accept(",")) parts.push(this.expression());
    if (!this.next && parts.length === count) return parts.join(",");
    if (isOperator(this.next, ":")) this.fail('":" is not expected here', this.next);
    const [before, after] = [this.last, this.items[this.index + 1]];
    if (before.kind === "number" && after?.kind === "number" && !after.spaced) {
      const decimal = `${before.text}.${after.text}`;
      this.fail(
        `this reads as the number ${decimal} or as a list of two; a decimal needs a point`,
        this.next,
      );
    }
    this.fail(
      owner ? `${owner.text} takes ${count} argument${count > 1 ? "s" : ""}` : "a list is not expected here",
      this.next,
    );
  }

  private expression(): string {
    let text = this.product();
    for (let item = this.next; item && !isOperator(item, ",", ":"); item = this.next) {
      if (!INFIX.has(item.text)) this.fail(`"${item.text}" is not expected here`, item);
      this.index++;
      if (item.text === "?") return `${text}?${this.nested(() => this.branches())}`;
      text += ` ${item.text} ${this.product()}`;
    }
    return text;
  }

  private branches(): string {
    const yes = this.expression();
    if (!this.accept(":")) this.fail('expected ":" and the value elsewhere, as in x < 0 ? 1 : 2', this.next);
    // Without the brackets, mathjs loses its place in a choice within a choice.
    return `(${yes}):${this.expression()}`;
  }

  private product(): string {
    const first = this.next;
    let text = this.signed();
    for (let item = this.next; item; item = this.next) {
      if (isOperator(item, "/")) text += `/${this.divisor(this.since(first!))}`;
      else if (this.accept("*")) text += `*${this.signed()}`;
      else if (item.kind === "operator") break;
      else text += `*${this.juxtaposed()}`;
    }
    return text;
  }

  private divisor(dividend: string): string {
    this.index++;
    const first = this.next;
    const text = this.signed();
    if (!this.touchesOperand()) return text;
    const [divisor, factor] = [this.since(first!), this.next!];
    this.juxtaposed();
    const tail = this.since(factor);
    this.refuseAmbiguous(`${dividend}/(${divisor}*${tail})`, `(${dividend}/${divisor})*${tail}`, factor);
  }

  private juxtaposed(): string {
    if (this.last.kind === "number" && this.next!.kind === "number") {
      this.fail("two numbers stand side by side: join them, or put an operator between them", this.next);
    }
    if (this.last.kind === "number" && /^[¼-¾⅐-⅞]/.test(this.reading.source[this.next!.at]!)) {
      this.fail("a number stands before a fraction: put + or * between them", this.next);
    }
    return this.factor();
  }

  private signed(): string {
    let negative = false;
    while (this.accept("+", "-")) if (this.last.text === "-") negative = !negative;
    return negative ? `(-${this.factor()})` : this.factor();
  }

  private factor(): string {
    const first = this.next;
    let text = this.primary();
    if (this.accept("!")) text += "!";
    if (!this.accept("^")) return text;
    const [caret, start] = [this.last, this.next];
    const exponent = this.nested(() => this.signed());
    const isDelimited = this.last.kind === "group" || start!.at === caret.at;
    if (first!.text === "e" && !isDelimited && this.touchesOperand()) {
      const [power, factor] = [this.since(start!), this.next!];
      this.factor();
      this.refuseAmbiguous(
        `e^(${power}*${this.since(factor)})`,
        `e^(${power})*${this.since(factor)}`,
        factor,
      );
    }
    return `${text}^${exponent}`;
  }

  private inside(group: Group, count: number = 1, owner?: Token): string {
    return this.nested(() => new Writer(this.reading, group.items, group.end - 1).list(count, owner));
  }

  private primary(): string {
    const item = this.next;
    if (!item || item.kind === "operator") this.fail("expected a number, a name or a bracket here", item);
    this.index++;
    switch (item.kind) {
      case "group": {
        const name = item.text === "|" ? this.placeholder({ ...item, kind: "name", text: "abs" }) : "";
        return `${name}(${this.inside(item)})`;
      }
      case "frac":
        return this.nested(() => `(${this.primary()}/${this.primary()})`);
      case "root":
        return this.nested(() => this.root(item));
      case "name":
        return this.named(item);
      default:
        return this.placeholder(item);
    }
  }

  private root(sign: Token): string {
    const constant = (text: string): string => this.placeholder({ ...sign, kind: "number", text });
    const degree = this.next?.text === "[" ? this.primary() : constant("2");
    const first = this.next;
    const radicand = this.primary();
    if (first!.kind !== "group") this.refuseDangling("sqrt", first!, false);
    return `(${radicand}^(${constant("1")}/${degree}))`;
  }

  private named(name: Token): string {
    const { vocabulary } = this.reading;
    const beforeBracket = this.next?.kind === "group" && this.next.text !== "|";
    if (this.isFunction(name) && (beforeBracket || !isLetterName(name.text))) return this.application(name);
    const [stem, index] = name.text.split("_");
    if (index && !isLetterName(stem!) && vocabulary.arity(stem!))
      this.fail(`${stem} takes no subscript; a logarithm to the base b is log(x)/log(b)`, name);
    if (/^\\(?!mathrm|text|operatorname|infty|Gamma)/.test(this.reading.source.slice(name.at, name.end)))
      this.fail(
        `the LaTeX command \\${name.text} is not known${didYouMean(name.text, vocabulary.functionNames())}`,
        name,
      );
    const multiplies = name.text.length === 1 || isLetterName(name.text) || vocabulary.isSymbol(name.text);
    if (beforeBracket && !multiplies) {
      const hint =
        didYouMean(name.text, vocabulary.functionNames()) || `; for a product, write ${name.text}*(...)`;
      this.fail(`${name.text} is an unknown function${hint}`, name);
    }
    return this.placeholder(name);
  }

  /** f(x), f x, f^2(x) or f^2 x. */
  private application(name: Token): string {
    let power = "";
    if (this.accept("^")) {
      const first = this.next;
      power = `^(${this.accept("-") ? "-" : ""}${this.nested(() => this.exponentOfFunction())})`;
      if (/^[({]?\s*[-−⁻]\s*[1¹]\s*[)}]?$/.test(this.since(first!))) {
        this.refuseAmbiguous(`arc${name.text}(...)`, `1/${name.text}(...)`, first!);
      }
    }
    const [item, count] = [this.next, this.reading.vocabulary.arity(name.text)!];
    const isBracketed = item?.kind === "group" && item.text !== "|";
    if (!item || item.kind === "operator" || (count > 1 && !isBracketed)) {
      this.fail(`${name.text} is a function, and needs its argument in brackets`, name);
    }
    if (isBracketed) this.index++;
    const argument = isBracketed
      ? this.inside(item, count, name)
      : this.nested(() => this.bareArgument(name));
    const call = `${this.placeholder(name)}(${argument})`;
    return power ? `(${call}${power})` : call;
  }

  private exponentOfFunction(): string {
    const item = this.next;
    if (item?.kind !== "name") return this.primary();
    this.index++;
    return this.placeholder(item);
  }

  /** A power after an argument without brackets, or a number that divides it, might belong to either. */
  private refuseDangling(name: string, first: Item, mayDivide: boolean): void {
    const [item, after] = [this.next, this.items[this.index + 1]];
    const divides = mayDivide && isOperator(item, "/") && after?.kind === "number" && !after.spaced;
    if (!item || item.spaced || !(divides || isOperator(item, "^"))) return;
    const argument = this.since(first);
    this.index++;
    this.signed();
    this.refuseAmbiguous(
      `${name}(${argument}${this.since(item)})`,
      `${name}(${argument})${this.since(item)}`,
      item,
    );
  }

  /** Whether the next item is one more factor of a bare argument. The space that ends \pi in LaTeX is no gap. */
  private continuesArgument(): boolean {
    const { next, last } = this;
    if (!next || next.kind === "operator" || this.isFunction(next)) return false;
    const gap = this.reading.source.slice(last.at, next.at);
    return !next.spaced || (next.kind !== "group" && /^\\[A-Za-z]+ +$/.test(gap));
  }

  /** The unspaced product after a function's name. */
  private bareArgument(name: Token): string {
    const first = this.next!;
    const factors = [this.primary()];
    for (;;) {
      this.refuseDangling(name.text, first, true);
      const [start, isStar] = [this.index, !this.next?.spaced && this.accept("*")];
      if (this.continuesArgument()) factors.push(this.primary());
      else if (isStar) this.index = start;
      if (this.index === start) break;
    }
    const isConstant = factors.length === 1 && (first.kind === "number" || first.text === "pi");
    const item = this.next;
    if (isConstant && item && item.kind !== "operator" && !this.isFunction(item)) {
      const [argument, tail] = [this.since(first), this.reading.source.slice(item.at, item.end)];
      this.refuseAmbiguous(`${name.text}(${argument} ${tail})`, `${name.text}(${argument}) ${tail}`, item);
    }
    return factors.join("*");
  }
}

export function makeExplicit(items: readonly Item[], source: string, vocabulary: Vocabulary): ExplicitText {
  const reading: Reading = { source, vocabulary, operands: [], depth: 0 };
  return { text: new Writer(reading, items, source.trimEnd().length).list(1), operands: reading.operands };
}
