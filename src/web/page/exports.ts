/** The buttons that copy and download a result. */
import type { Format } from "../../report/formats.ts";
import { linkOf } from "../link.ts";
import type { Shown } from "../worker/job.ts";
import { button, element } from "./dom.ts";
import { copy, download } from "./files.ts";
import type { Keeper } from "./runner.ts";
import { toastError } from "./toast.ts";

const FORMATS: Readonly<
  Record<Format, readonly [label: string, ending: string, needs?: "hasPlots" | "hasCode"]>
> = {
  latex: ["LaTeX", "tex"],
  csv: ["CSV", "csv"],
  json: ["JSON", "json"],
  svg: ["SVG", "svg", "hasPlots"],
  html: ["HTML", "html"],
  text: ["Text", "txt"],
  c: ["C", "c", "hasCode"],
  fortran: ["Fortran", "f90", "hasCode"],
  python: ["Python", "py", "hasCode"],
  js: ["JavaScript", "js", "hasCode"],
  "decimal.js": ["decimal.js", "decimal.js", "hasCode"],
  mathematica: ["Mathematica", "wl", "hasCode"],
};

/** The next result offers the same one first. */
let preferred = "latex";

export function exportBar(shown: Shown, keeper: Keeper): HTMLElement {
  const options = Object.entries(FORMATS)
    .filter(([, [, , needs]]) => !needs || shown[needs])
    .map(([value, [label]]) => element("option", { value, selected: value === preferred }, label));
  const select = element("select", { "aria-label": "Format" }, ...options);
  select.addEventListener("change", () => (preferred = select.value));
  const group = element("div", { class: "joined" }, select);
  const written = (isCopy: boolean): Promise<Blob> => {
    group.ariaBusy = "true";
    return keeper
      .call("write", { format: select.value as Format, isCopy })
      .finally(() => (group.ariaBusy = null));
  };
  const save = async (): Promise<void> =>
    download(`${shown.draft.command}.${FORMATS[select.value as Format][1]}`, await written(false));
  group.append(
    button("Copy", () => copy(`the result as ${FORMATS[select.value as Format][0]}`, written(true))),
    button("Download", () => save().catch(toastError)),
  );
  const link = new URL(linkOf(shown.draft), location.href).href;
  return element(
    "div",
    { class: "exports" },
    group,
    button("Copy link", () => copy("the link", link)),
  );
}
