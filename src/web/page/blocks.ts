/** The parts of a result as elements: prose, equations and tables. */
import type { Cell, Inline, Table } from "../../report/view.ts";
import type { EquationPart, ShownBlock } from "../worker/pages.ts";
import { button, type Child, element } from "./dom.ts";
import { copy } from "./files.ts";
import { markedCell, markedProse } from "./marks.ts";
import { math } from "./math.ts";
import { leadOf, numeral } from "./numeral.ts";
import { pager } from "./pager.ts";
import type { Keeper } from "./runner.ts";

/** Numbers with more before the point than this are not lined up. */
const LONGEST_LEAD = 20;
/** A number or a text of these lengths may take several lines of its cell. */
const LONG_CELL = 45;
const LONG_PROSE = 30;

function prose(part: Inline): Child[] {
  return typeof part === "string" ? markedProse(part) : [math(part.latex)];
}

function isNumeral(cell: Cell | undefined): cell is Extract<Cell, { numeral: string }> {
  return typeof cell === "object" && "numeral" in cell;
}

function cellOf(cell: Cell, lead: number): HTMLElement {
  if (typeof cell === "string")
    return element("td", { class: cell.length > LONG_PROSE && "prose" }, ...markedCell(cell));
  if (!isNumeral(cell))
    return element("td", { class: cell.text.length > LONG_CELL && "long" }, math(cell.latex));
  const made = element("td", { class: cell.numeral.length > LONG_CELL && "long" }, numeral(cell.numeral));
  if (lead <= LONGEST_LEAD) made.style.setProperty("--lead", String(lead));
  return made;
}

function tableOf({ columns, rows }: Table, copyAll: () => unknown): HTMLElement {
  // A minus is half as wide again as a digit.
  const widthOf = (cell: Cell | undefined): number =>
    isNumeral(cell) ? leadOf(cell.numeral) + (cell.numeral.startsWith("-") ? 0.6 : 0) : 0;
  const leads = columns.map((_, c) => Math.max(...rows.map((row) => widthOf(row[c]))));
  const heads = columns.map((title) =>
    element("th", { scope: "col" }, typeof title === "string" ? title : math(title.latex)),
  );
  const lines = rows.map((row) => element("tr", {}, ...row.map((cell, c) => cellOf(cell, leads[c]!))));
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...heads)),
    element("tbody", {}, ...lines),
  );
  return element(
    "div",
    { class: "table" },
    element("div", { class: "scrolls" }, table),
    element(
      "div",
      { class: "tools" },
      button("Copy", copyAll, { class: "small", "aria-label": "Copy the table" }),
    ),
  );
}

function equationOf(
  { left, right, isContinued, goesOn }: EquationPart,
  copyAs: (isLatex: boolean) => unknown,
): HTMLElement {
  // After an empty group, a sign is spaced as one between two terms.
  const side =
    "numeral" in right
      ? [numeral(right.numeral)]
      : [...(isContinued ? ["\\cdots"] : []), ...right, ...(goesOn ? ["\\;\\cdots"] : [])].map((latex, i) =>
          math(i > 0 ? `{}${latex}` : latex, true),
        );
  const tool = (format: string): HTMLElement =>
    button(format, () => copyAs(format === "LaTeX"), {
      class: "small",
      "aria-label": `Copy ${left.text} as ${format}`,
    });
  return element(
    "div",
    { class: "equation" },
    element("div", { class: "left" }, math(`${left.latex} ={}`, true)),
    element("div", { class: "right" }, ...side),
    element("div", { class: "tools" }, tool("LaTeX"), tool("text")),
  );
}

/** `block` is its place in the view that `keeper` has. */
export function blockOf(shown: ShownBlock, block: number, keeper: Keeper): HTMLElement {
  if (shown.kind === "heading") return element("h3", {}, ...markedProse(shown.text));
  if (shown.kind === "paragraph") return element("p", {}, ...shown.parts.flatMap(prose));
  return pager(
    shown,
    (cursor) => keeper.call("page", { block, cursor }),
    (page) => {
      if (page.kind === "table") return tableOf(page, () => copy("the table", keeper.call("table", block)));
      const rows = page.parts.map((part) =>
        equationOf(part, (isLatex) =>
          copy(part.left.text, keeper.call("equation", { block, row: part.row, isLatex })),
        ),
      );
      return element("div", { class: "equations" }, ...rows);
    },
  );
}
