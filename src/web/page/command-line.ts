import { commandLineOf, type Draft } from "../draft.ts";
import { button, element } from "./dom.ts";
import { copy } from "./files.ts";

/** More would take long to lay out. All of it is copied. */
const LONGEST_SHOWN = 2000;

export function commandLine(draft: Draft): HTMLElement {
  const line = commandLineOf(draft);
  const shown = line.length > LONGEST_SHOWN ? `${line.slice(0, LONGEST_SHOWN)}…` : line;
  // A line breaks between two words, and not after the dashes of a flag.
  const words = shown.split(/( )/).map((word) => (word.startsWith("--") ? element("span", {}, word) : word));
  return element(
    "div",
    { class: "command-line" },
    element("code", {}, ...words),
    button("Copy", () => copy("the command line", line), {
      class: "small",
      "aria-label": "Copy the command line",
    }),
  );
}
