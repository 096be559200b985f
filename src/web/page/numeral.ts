/** A number with its decimals in fives. The styles draw its minus and its power of ten, so a selection copies it as plain text. */
import { grouped } from "../../core/limits.ts";
import { button, type Child, element } from "./dom.ts";
import { copy } from "./files.ts";

const PARTS = /^(-?)(\d+)(\.\d+)?(?:e(\+|-|)(\d+))?$/;
/** Up to this many decimals are read more easily in one piece. */
const UNGROUPED = 6;
/** A number of this length copies itself when clicked. */
const COPYABLE = 12;
const SHOWN_AT_FIRST = 1000;

function drawn(name: string, text: string): Child {
  return text !== "" && element("span", { class: name }, element("span", {}, text));
}

function decimalsOf(fraction: string): Child[] {
  if (fraction.length <= UNGROUPED + 1) return [fraction];
  return fraction.match(/\.?\d{1,5}/g)!.map((group) => element("span", { class: "five" }, group));
}

/** The characters before the decimal point. */
export function leadOf(text: string): number {
  return text.search(/[.e/]|$/);
}

function digitsOf(text: string, most: number): Child[] {
  const [, sign, whole, fraction = "", powerSign = "", power] = PARTS.exec(text) ?? [];
  if (whole === undefined) return [text];
  return [
    element("span", { class: "whole" }, drawn("minus", sign!), whole),
    ...decimalsOf(fraction.slice(0, most + 1)),
    fraction.length > most + 1 && "…",
    power !== undefined &&
      element(
        "span",
        { class: "power" },
        drawn("ten", "e"),
        element("sup", {}, drawn(powerSign === "-" ? "minus" : "plus", powerSign), power),
      ),
  ];
}

export function numeral(text: string, most: number = SHOWN_AT_FIRST): HTMLElement {
  const shown = element("span", { class: "numeral" }, ...digitsOf(text, most));
  if (text.length < COPYABLE) return shown;
  shown.title = "Click to copy";
  shown.addEventListener("click", () => getSelection()?.isCollapsed && void copy("the number", text));
  const decimals = /\.(\d+)/.exec(text)?.[1]!.length ?? 0;
  if (decimals <= most) return shown;
  const more = button(
    `Show all ${grouped(decimals)} decimals`,
    () => both.replaceWith(numeral(text, decimals)),
    { class: "small" },
  );
  const both = element("span", {}, shown, " ", more);
  return both;
}
