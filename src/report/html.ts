/** A view as one HTML file that fetches nothing. */
import katex, { type KatexOptions } from "katex";
import { KATEX_SCRIPT, KATEX_STYLES } from "./katex-assets.ts";
import { alignedRows } from "./lines.ts";
import pageStyles from "./page.css?raw";
import type { Block, Cell, Equation, Table, View } from "./view.ts";

/** Typeset, a line takes some 10 kB. So only the first page of a long block is set here, and the rest on opening. */
const ROWS_PER_PAGE = 80;

const DISPLAY: KatexOptions = { displayMode: true, fleqn: true, maxExpand: 1e6, output: "html" };

const SET_ON_OPENING = `for (const page of document.querySelectorAll("details")) {
  const source = page.lastElementChild;
  page.addEventListener("toggle", () => katex.render(source.textContent, source, ${JSON.stringify(DISPLAY)}), { once: true });
}`;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (special) => `&#${special.charCodeAt(0)};`);
}

function cellHtml(cell: Cell): string {
  if (typeof cell === "string") return escaped(cell);
  return "numeral" in cell
    ? escaped(cell.numeral).replace(/^-/, "&minus;")
    : katex.renderToString(cell.latex);
}

function* tableLines({ columns, rows }: Table): Generator<string> {
  const line = (cells: readonly Cell[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cellHtml(cell)}</${tag}>`).join("")}</tr>\n`;
  yield `<div class="table"><table>\n${line(columns, "th")}`;
  for (const row of rows) yield line(row, "td");
  yield "</table></div>\n";
}

/** Returns whether any page was left for the browser to set. */
function* equationPages(rows: readonly Equation[]): Generator<string, boolean> {
  let pages = 0;
  let latest = "";
  for (const batch of alignedRows(rows, ROWS_PER_PAGE)) {
    const latex = `\\begin{aligned}\n${batch.join(" \\\\[0.5ex]\n")}\n\\end{aligned}`;
    const first = batch[0]!.includes("&=") ? batch[0]!.split("&=")[0]! : latest;
    latest = batch.findLast((row) => row.includes("&="))?.split("&=")[0] ?? latest;
    if (++pages === 1) yield `${katex.renderToString(latex, DISPLAY)}\n`;
    else
      yield `<details><summary>Page ${pages}, from ${katex.renderToString(first)}</summary><div>${escaped(latex)}</div></details>\n`;
  }
  return pages > 1;
}

function* blockLines(block: Block): Generator<string, boolean> {
  if (block.kind === "equations") return yield* equationPages(block.rows);
  if (block.kind === "table") yield* tableLines(block);
  else if (block.kind === "heading") yield `<h2>${escaped(block.text)}</h2>\n`;
  else yield `<p>${block.parts.map(cellHtml).join("")}</p>\n`;
  return false;
}

/** `figure` is the view's plots as SVG, or empty. */
export function* writeHtml({ title, blocks }: View, figure: string): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${KATEX_STYLES}</style>
<style>${pageStyles}</style>
</head>
<body>
<h1>${escaped(title)}</h1>
`;
  let isPaged = false;
  for (const block of blocks) isPaged = (yield* blockLines(block)) || isPaged;
  if (figure) yield `<figure>${figure}</figure>\n`;
  if (isPaged) yield `<script>${KATEX_SCRIPT}</script>\n<script>${SET_ON_OPENING}</script>\n`;
  yield "</body>\n</html>\n";
}
