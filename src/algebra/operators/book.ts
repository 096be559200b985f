/** What the rules say of operators: their names, their order, and what becomes of a pair that is out of order. */
import operatorRules from "../../../rules/operators.rules?raw";
import { InputError, within } from "../../core/errors.ts";
import type { Bindings } from "../construct.ts";
import type { Expr } from "../expression.ts";
import { matchName } from "../names.ts";
import { compareNames } from "../order.ts";
import { readName } from "../read/formula.ts";
import { OPERATOR_GRAMMAR, type Rulebook } from "../rules/rulebook.ts";
import { type Line, readStatements, type Statement } from "../rules/statements.ts";
import { readOperator } from "./read.ts";
import { folded, joined, negated, operator, operatorsOf, scalar, type Tree } from "./tree.ts";

/** A declared name with an index such as "_2", which makes it a copy that commutes with all other copies. */
interface Copy {
  readonly stem: string;
  readonly index: string;
}

const FORMS: Readonly<Record<string, readonly [RegExp, string]>> = {
  commutator: [/^\[([^,]+),([^\]]+)\]\s*=(.+)$/, "[A, B] = formula"],
  product: [/^([^\s*]+)[\s*]+([^\s=]+)\s*=(.+)$/, "A B = formula"],
  alias: [/^([^\s=]+)()\s*=(.+)$/, "name = formula"],
  ladder: [/^([^\s=]+)()\s*=(.+)$/, "name = formula"],
};

/** The symbol for the width of the oscillator basis in a `ladder` statement. */
const WIDTH = "w";

export class OperatorBook {
  readonly rules: Rulebook;
  /** The names of each `operators` statement. */
  private readonly families: string[][] = [];
  /** The right sides, by the keyword and the names of the left. A later statement replaces an earlier. */
  private readonly formulas = new Map<string, Line>();
  private readonly aliases: string[] = [];
  private readonly unfolding = new Set<Line>();

  /** `added` are the statements of the user. A method leaves them out, since it rests on the built-in ones. */
  constructor(rules: Rulebook, added: readonly Statement[] = []) {
    this.rules = rules;
    const builtIn = readStatements(operatorRules, "operators.rules", OPERATOR_GRAMMAR);
    for (const statement of [...builtIn, ...added]) within(statement.place, () => this.add(statement));
    for (const line of this.formulas.values())
      if (added.some(({ place }) => place === line.place)) this.instance(line, "");
  }

  private add({ keyword, text, place }: Statement): void {
    if (keyword === "operators") {
      const names = text.split(",").map((name) => readName(name.trim()));
      const taken = names.find((name, i) => matchName(name, [...this.families.flat(), ...names.slice(0, i)]));
      if (taken) throw new InputError(`the operator ${taken} exists already`);
      return void this.families.push(names);
    }
    const [pattern, form] = FORMS[keyword]!;
    const [, first, second, right] = pattern.exec(text) ?? [];
    if (!first || !right) throw new InputError(`expected ${keyword} ${form}`);
    const typed = [first, second!].filter(Boolean).map((name) => readName(name.trim()));
    if (keyword === "alias") this.aliases.push(typed[0]!);
    const names = keyword === "alias" ? typed : this.declared(typed);
    this.formulas.delete(`commutator ${names.toReversed().join(" ")}`);
    this.formulas.set(`${keyword} ${names.join(" ")}`, { text: right, place });
  }

  private declared(typed: readonly string[]): string[] {
    for (const family of this.families) {
      const names = typed.flatMap((name) => matchName(name, family) ?? []);
      if (names.length === typed.length) return names;
    }
    throw new InputError(`declare ${typed.join(" and ")} first, in one statement "operators ..."`);
  }

  private copyOf(name: string): Copy | undefined {
    const known = [...this.families.flat(), ...this.aliases];
    for (let end = name.length; end > 0; end--) {
      const [typed, rest] = [name.slice(0, end), name.slice(end)];
      const isIndex = /^(_\w+)?$/.test(rest) || (/^\d+$/.test(rest) && /[A-Za-z]$/.test(typed));
      const stem = isIndex && matchName(typed, known);
      if (stem) return { stem, index: rest && `_${rest.replace(/^_/, "")}` };
    }
    return undefined;
  }

  /** a goes with adag. An operator without such a partner is Hermitian. */
  private conjugate(name: string): string {
    const { stem, index } = this.copyOf(name)!;
    const partner = stem.replace(
      /^([A-Za-z]+?)(dag)?(?![A-Za-z])/,
      (_, root: string, dag) => root + (dag ? "" : "dag"),
    );
    return this.families.flat().includes(partner) ? partner + index : name;
  }

  /** The right side of a rule, for the copy with this index. */
  private instance(line: Line, index: string, values?: Bindings): Tree {
    if (this.unfolding.has(line)) throw new InputError("this alias refers to itself");
    this.unfolding.add(line);
    const tree = within(line.place, () => this.read(line.text.trim(), values, index));
    this.unfolding.delete(line);
    return tree;
  }

  /** Reads a formula. A symbol with a value is no operator, whatever its name. */
  read(source: string, values: Bindings = new Map(), index: string = ""): Tree {
    const meaning = (name: string): Tree | undefined => {
      const value = values.get(name);
      if (value || !this.copyOf(name)) return value && scalar(value);
      const copy = this.copyOf(name + index);
      if (!copy) throw new InputError(`a rule holds for every copy, so it cannot name the copy ${name}`);
      const alias = this.formulas.get(`alias ${copy.stem}`);
      return alias ? this.instance(alias, copy.index) : operator(copy.stem + copy.index);
    };
    return readOperator(source, { meaning, conjugate: (name) => this.conjugate(name) }, this.rules);
  }

  /** What a coordinate or momentum is in the oscillator basis of this width. */
  ladder(name: string, width: Expr): Tree | undefined {
    const { stem, index } = this.copyOf(name)!;
    const line = this.formulas.get(`ladder ${stem}`);
    return line && this.instance(line, index, new Map([[WIDTH, width]]));
  }

  inLadder(tree: Tree, width: Expr): Tree {
    return folded(
      tree,
      (leaf) => (leaf.kind === "operator" && this.ladder(leaf.name, width)) || leaf,
      joined,
    );
  }

  /** The operators of `trees` with the others of their families, in normal order. */
  alphabet(trees: readonly Tree[]): string[] {
    const copies = trees.flatMap(operatorsOf).map((name) => this.copyOf(name)!);
    return this.families.flatMap((family) => {
      const indices = new Set(copies.flatMap(({ stem, index }) => (family.includes(stem) ? [index] : [])));
      return [...indices].sort(compareNames).flatMap((index) => family.map((stem) => stem + index));
    });
  }

  /** What takes the place of the product of two operators, if a rule says. `isInOrder` tells how they stand. */
  replacement(left: string, right: string, isInOrder: boolean): Tree | undefined {
    const [a, b] = [this.copyOf(left)!, this.copyOf(right)!];
    if (a.index !== b.index) return undefined;
    const rule = (keyword: string, first: Copy, second: Copy): Tree | undefined => {
      const line = this.formulas.get(`${keyword} ${first.stem} ${second.stem}`);
      return line && this.instance(line, a.index);
    };
    const product = rule("product", a, b);
    if (product || isInOrder) return product;
    const reversed = rule("commutator", b, a);
    const commutator = reversed ? negated(reversed) : rule("commutator", a, b);
    return commutator && joined("sum", [joined("product", [operator(right), operator(left)]), commutator]);
  }

  /** The right sides of the rules for products, whose scalars and operators an algebra must have. */
  consequences(alphabet: readonly string[]): Tree[] {
    const indices = new Set(alphabet.map((name) => this.copyOf(name)!.index));
    return [...this.formulas].flatMap(([key, line]) => {
      const [, first, second] = key.split(" ");
      const present = second ? [...indices].filter((index) => alphabet.includes(first + index)) : [];
      return present.map((index) => this.instance(line, index));
    });
  }
}
