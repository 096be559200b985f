/** A view as LaTeX: a document for pdflatex, or a fragment for one that loads amsmath and longtable. */
import { alignedRows } from "./lines.ts";
import { numeralLatex } from "./numerals.ts";
import type { Block, Cell, Table, View } from "./view.ts";

/** TeX holds a whole alignment in its fixed memory, so a long one is set in parts. */
const ROWS_PER_ALIGNMENT = 200;

const PREAMBLE = String.raw`\documentclass[10pt,a4paper,fleqn]{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,longtable}
\setlength{\mathindent}{1em}
\setlength{\jot}{6pt}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6\baselineskip}
\begin{document}
`;

const SPECIAL: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "--": "-{}-",
};

/** Combining marks, and the letters that have none, which pdflatex can set in its usual fonts. */
const ACCENTS: Readonly<Record<string, string>> = {
  "\u0301": "'",
  "\u0304": "=",
  "\u0306": "u",
  "\u0307": ".",
  "\u0308": '"',
  "\u030b": "H",
  "\u030c": "v",
  "\u0300": "`",
  "\u0302": "^",
  "\u0303": "~",
  "\u030a": "r",
  "\u0327": "c",
};
const LETTERS: Readonly<Record<string, string>> = {
  ł: "\\l{}",
  Ł: "\\L{}",
  Ø: "\\O{}",
  Æ: "\\AE{}",
  ß: "\\ss{}",
  "–": "--",
  "—": "---",
  "‘": "`",
  "’": "'",
  "“": "``",
  "”": "''",
};

function letterLatex(letter: string): string {
  const [base = "", mark = ""] = letter.normalize("NFD");
  const accent = /^[A-Za-z]$/.test(base) && ACCENTS[mark];
  return accent ? `\\${accent}{${base}}` : (LETTERS[letter] ?? "?");
}

/** Text that stays text. What pdflatex has no letter for becomes a question mark. */
function escaped(text: string): string {
  return text
    .replace(/--|[\\^~<>|#$%&_{}]/g, (special) => SPECIAL[special] ?? `\\${special}`)
    .replace(/\s/g, " ")
    .replace(/[^ -~à-ïñ-ý]/gu, letterLatex);
}

function cellLatex(cell: Cell): string {
  return typeof cell === "string"
    ? escaped(cell)
    : `$${"numeral" in cell ? numeralLatex(cell.numeral) : cell.latex}$`;
}

function* tableLines({ columns, rows }: Table): Generator<string> {
  // The end of the line before would take an opening bracket or star for its own.
  const line = (cells: readonly Cell[]): string =>
    `${cells.map(cellLatex).join(" & ").replace(/^[[*]/, "{}$&")} \\\\\n`;
  yield `\\begin{longtable}[l]{${"r".repeat(columns.length)}}\n\\hline\n${line(columns)}\\hline\n\\endhead\n`;
  for (const row of rows) yield line(row);
  yield "\\hline\n\\end{longtable}\n";
}

function* blockLines(block: Block): Generator<string, void, void> {
  switch (block.kind) {
    case "heading":
      return yield `\n\\subsection*{${escaped(block.text)}}\n`;
    case "paragraph":
      return yield `\n${block.parts.map(cellLatex).join("")}\n`;
    case "equations":
      for (const batch of alignedRows(block.rows, ROWS_PER_ALIGNMENT)) {
        yield `\\begin{align*}\n${batch.join(" \\\\\n")}\n\\end{align*}\n`;
      }
      return;
    case "table":
      yield* tableLines(block);
  }
}

export function* writeLatex({ title, blocks }: View, isFragment: boolean): Generator<string> {
  yield isFragment
    ? `% ${escaped(title)}. Needs amsmath and longtable.\n`
    : `${PREAMBLE}\\section*{${escaped(title)}}\n`;
  yield "\\begingroup\n\\allowdisplaybreaks\n";
  for (const block of blocks) yield* blockLines(block);
  yield isFragment ? "\\endgroup\n" : "\\endgroup\n\\end{document}\n";
}
