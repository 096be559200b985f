/**
 * LaTeX as a journal sets it. A formula comes as boxes between which a line may break. A part too wide for
 * one line is taken apart: a fraction becomes a quotient, brackets open up, and a number splits into runs.
 */
import { abs } from "../../numbers/integer.ts";
import {
  type Call,
  type Choice,
  coefficientOf,
  type Expr,
  factorsOf,
  isOne,
  memoised,
} from "../expression.ts";
import type { Power } from "../expression.ts";
import { nameLatex } from "../names.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { asDivisor, displayTerms, isAtom, isNegated, isSquareRoot } from "./shape.ts";

/** Balanced LaTeX with an estimate of its width from above, in widths of a digit. */
export interface Box {
  readonly latex: string;
  readonly width: number;
}

/** The widest box that is kept whole. It fits a line of a page beside a left-hand side. */
export const WIDEST_BOX = 64;
const DIGITS_PER_RUN = 20;
const SCRIPT_SCALE = 0.85;
const LETTER_WIDTH = 1.5;
const BRACKET_WIDTH = 1.4;

const box = (latex: string, width: number): Box => ({ latex, width });
const plain = (text: string): Box => box(text, text.length);
const [PLUS, MINUS, TIMES, OVER] = [box("+", 2.5), box("-", 2.5), box("\\cdot", 1.5), box("\\big/", 1.2)];

function widthOf(boxes: readonly Box[]): number {
  return boxes.reduce((total, { width }) => total + width, 0);
}

export function joinBoxes(boxes: readonly Box[]): Box {
  return boxes.length === 1 ? boxes[0]! : box(boxes.map(({ latex }) => latex).join(" "), widthOf(boxes));
}

/** One box if that is narrow enough, else the boxes as they are. */
function compact(boxes: readonly Box[]): readonly Box[] {
  return widthOf(boxes) <= WIDEST_BOX ? [joinBoxes(boxes)] : boxes;
}

function prefixed(prefix: Box, [first, ...rest]: readonly Box[]): Box[] {
  return [joinBoxes([prefix, first!]), ...rest];
}

function bracketed(inside: readonly Box[], open: string = "(", close: string = ")"): readonly Box[] {
  const whole = compact(inside);
  if (whole.length > 1) {
    const boxes = prefixed(box(`\\Bigl${open}`, BRACKET_WIDTH), whole);
    return boxes.with(-1, joinBoxes([boxes.at(-1)!, box(`\\Bigr${close}`, BRACKET_WIDTH)]));
  }
  const { latex, width } = whole[0]!;
  const isTall = /\\frac|\\left|\\sqrt|\\begin|\^/.test(latex) || open === "|";
  return [
    box(
      isTall ? `\\left${open}${latex}\\right${close}` : `${open}${latex}${close}`,
      width + 2 * BRACKET_WIDTH,
    ),
  ];
}

function raised(base: readonly Box[], exponent: Box): Box[] {
  const last = base.at(-1)!;
  return base.with(-1, box(`${last.latex}^{${exponent.latex}}`, last.width + SCRIPT_SCALE * exponent.width));
}

function digits(n: bigint): Box[] {
  const text = `${n}`;
  const runs = text.length <= WIDEST_BOX ? [text] : text.match(new RegExp(`.{1,${DIGITS_PER_RUN}}`, "g"))!;
  return runs.map(plain);
}

function named(latex: string): Box {
  const [stem = "", index = ""] = latex.split("_");
  const letters = /\\mathit\{(\w+)/.exec(stem)?.[1]?.length ?? 1;
  return box(latex, letters * LETTER_WIDTH + SCRIPT_SCALE * Math.max(0, index.length - 2) + 0.2);
}

/** Factors side by side, with a dot where the next starts with a digit or may start a line. */
function multiplied(factors: readonly (readonly Box[])[]): Box[] {
  const mayBreak = widthOf(factors.flat()) > WIDEST_BOX;
  return factors.flatMap((boxes, i) =>
    i > 0 && (mayBreak || /^\d/.test(boxes[0]!.latex)) ? prefixed(TIMES, boxes) : boxes,
  );
}

function fraction(above: readonly Box[], below: readonly Box[], isCompound: boolean): readonly Box[] {
  const [top, bottom] = [joinBoxes(above), joinBoxes(below)];
  const width = Math.max(top.width, bottom.width);
  if (width <= WIDEST_BOX) return [box(`\\frac{${top.latex}}{${bottom.latex}}`, width + 1)];
  return bracketed([...above, ...prefixed(OVER, isCompound ? bracketed(below) : below)]);
}

export class LatexPrinter {
  private readonly rules: Rulebook;

  /** A long polynomial repeats a few factors many times over, so each is set once. */
  private readonly placed = memoised((factor) => {
    const divisor = asDivisor(factor);
    return {
      boxes: this.factor(divisor ?? factor),
      shown: divisor ?? factor,
      isBelow: divisor !== undefined,
    };
  });

  constructor(rules: Rulebook) {
    this.rules = rules;
  }

  /** The whole expression, for one line. */
  inline(expr: Expr): string {
    return joinBoxes(this.boxes(expr)).latex;
  }

  boxes(expr: Expr): readonly Box[] {
    return expr.kind === "choice" ? this.cases(expr) : [...this.boxesOfTerms(displayTerms(expr))];
  }

  *boxesOfTerms(terms: Iterable<Expr>): Generator<Box> {
    let isFirst = true;
    for (const term of terms) {
      const boxes = compact(this.unsignedTerm(term));
      yield* isNegated(term) ? prefixed(MINUS, boxes) : isFirst ? boxes : prefixed(PLUS, boxes);
      isFirst = false;
    }
    if (isFirst) yield box("0", 1);
  }

  private unsignedTerm(term: Expr): readonly Box[] {
    const { num, den } = coefficientOf(term);
    const parts = factorsOf(term).map(this.placed);
    const [above, below] = [parts.filter((part) => !part.isBelow), parts.filter((part) => part.isBelow)];
    const side = (n: bigint, factors: typeof parts): Box[] =>
      multiplied([
        ...(n === 1n && factors.length > 0 ? [] : [digits(n)]),
        ...factors.map(({ boxes }) => boxes),
      ]);
    if (below.length === 0) {
      if (den === 1n) return side(abs(num), above);
      return multiplied([fraction(digits(abs(num)), digits(den), false), ...above.map(({ boxes }) => boxes)]);
    }
    /** A sum that stands alone above or below the line needs no brackets. */
    const bare = (n: bigint, factors: typeof parts): readonly Box[] => {
      const isAlone = n === 1n && factors.length === 1 && factors[0]!.shown.kind === "sum";
      return isAlone ? this.boxes(factors[0]!.shown) : side(n, factors);
    };
    const [top, bottom] = [bare(abs(num), above), bare(den, below)];
    const fits = Math.max(widthOf(top), widthOf(bottom)) <= WIDEST_BOX;
    return fits
      ? fraction(top, bottom, false)
      : fraction(side(abs(num), above), side(den, below), den > 1n || below.length > 1);
  }

  private factor(factor: Expr): readonly Box[] {
    if (factor.kind === "symbol") return [named(nameLatex(factor.name))];
    if (factor.kind === "call") return this.application(factor);
    return factor.kind === "power" ? this.power(factor) : bracketed(this.boxes(factor));
  }

  private application({ name, argument }: Call, exponent?: Box): readonly Box[] {
    const inside = compact(this.boxes(argument));
    if (name === "abs") return bracketed(inside, "|", "|");
    if (name === "exp" && inside.length === 1 && !inside[0]!.latex.includes("\\frac")) {
      return isOne(argument) ? [box("e", 1)] : raised([box("e", 1)], inside[0]!);
    }
    const head = box(this.rules.latexName(name), name.length + 1.5);
    return prefixed(exponent ? raised([head], exponent)[0]! : head, bracketed(inside));
  }

  private power(node: Power): readonly Box[] {
    const { base, exponent } = node;
    const inside = compact(this.boxes(base));
    if (isSquareRoot(node) && inside.length === 1)
      return [box(`\\sqrt{${inside[0]!.latex}}`, inside[0]!.width + 2.2)];
    const isNumber = exponent.kind === "number";
    const script = isNumber ? [plain(exponent.value.toString())] : compact(this.boxes(exponent));
    if (script.length > 1)
      return [...bracketed(inside), ...prefixed(box("\\uparrow", 2.2), bracketed(script))];
    if (base.kind === "call" && base.name !== "exp" && base.name !== "abs" && isAtom(exponent) && isNumber) {
      return this.application(base, script[0]);
    }
    const isBare = isAtom(base) && !(base.kind === "call" && base.name !== "abs");
    return raised(isBare ? inside : bracketed(inside), script[0]!);
  }

  private cases(first: Choice): readonly Box[] {
    const rows: Box[][] = [];
    let rest: Expr = first;
    for (; rest.kind === "choice"; rest = rest.no) {
      const relation = box(rest.relation === "<" ? "<" : "\\le", 2.8);
      rows.push([
        ...this.boxes(rest.yes),
        box("& \\text{if }", 4),
        ...this.boxes(rest.left),
        relation,
        ...this.boxes(rest.right),
      ]);
    }
    rows.push([...this.boxes(rest), box("& \\text{otherwise}", 11)]);
    const lines = rows.map(joinBoxes);
    const width = Math.max(...lines.map((line) => line.width)) + 3;
    return [box(`\\begin{cases} ${lines.map((line) => line.latex).join(" \\\\ ")} \\end{cases}`, width)];
  }
}
