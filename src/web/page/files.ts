/** The ways in and out of the page: files and the clipboard. */
import { element } from "./dom.ts";
import { toast, toastError } from "./toast.ts";

/** A browser reads the file some time after the click. */
const DOWNLOAD_MS = 60_000;

/** `what` names it in the message, as in "the link". Safari wants to be asked during the click, so it takes a promise. */
export async function copy(what: string, content: string | Promise<Blob>): Promise<void> {
  const blob =
    typeof content === "string" ? Promise.resolve(new Blob([content], { type: "text/plain" })) : content;
  const write = async (): Promise<void> =>
    navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  const [made, copied] = await Promise.allSettled([blob, write()]);
  if (made.status === "rejected") toastError(made.reason);
  else toast(copied.status === "fulfilled" ? `Copied ${what}` : "The browser does not let this page copy");
}

export function download(name: string, blob: Blob): void {
  // A browser may add an ending to the name of a file of plain text.
  const href = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** Takes a file that is picked after a click on `opener`, or dropped on the page. */
export function onFileChosen(opener: HTMLElement, take: (file: File) => void): void {
  const picker = element("input", { type: "file", accept: ".yaml,.yml,.json" });
  opener.addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) take(picker.files[0]);
    picker.value = "";
  });
  for (const type of ["dragover", "drop"] as const)
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.dataTransfer.files[0] && type === "drop") take(event.dataTransfer.files[0]);
    });
}
