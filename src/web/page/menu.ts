/** The lists of methods and of papers. Each entry is a link, which may be opened in another tab. */
import type { Form } from "../catalogue.ts";
import type { Draft } from "../draft.ts";
import { linkOf } from "../link.ts";
import { byId, type Child, element } from "./dom.ts";

function entry(draft: Draft, follow: () => void, ...children: Child[]): HTMLElement {
  const link = element("a", { href: linkOf(draft), "data-command": draft.command }, ...children);
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    link.closest<HTMLElement>(":popover-open")?.hidePopover();
    follow();
    scrollTo(0, 0);
  });
  return element("li", {}, link);
}

export function fillMenu(forms: readonly Form[], visit: (form: Form) => void): void {
  for (const name of new Set(forms.map(({ group }) => group))) {
    const entries = forms
      .filter(({ group }) => group === name)
      .map((form) => entry(form.presets[0]!.draft, () => visit(form), form.title));
    byId("menu").append(element("section", {}, element("h2", {}, name), element("ul", {}, ...entries)));
  }
}

export function markCurrent(command: string): void {
  for (const link of byId("menu").querySelectorAll("a"))
    link.ariaCurrent = link.dataset.command === command ? "page" : null;
}

export function fillPapers(forms: readonly Form[], choose: (draft: Draft) => void): void {
  const entries = forms
    .flatMap(({ presets }) => presets.filter(({ description }) => description))
    .map(({ title, description, draft }) =>
      entry(draft, () => choose(draft), element("strong", {}, title), element("span", {}, description)),
    );
  byId("papers").append(
    element("h2", {}, "Results from the papers, computed afresh"),
    element("ul", {}, ...entries),
  );
}
