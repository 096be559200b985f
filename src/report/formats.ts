/** The formats that a result can be written in. */
import type { Rulebook } from "../algebra/rules/rulebook.ts";
import type { LanguageName } from "../algebra/rules/spellings.ts";
import { InputError } from "../core/errors.ts";
import { abridged, didYouMean, listed } from "../core/spelling.ts";
import { writeCsv } from "./csv.ts";
import { writeJson } from "./json.ts";
import { writeLatex } from "./latex.ts";
import { writeText } from "./text.ts";
import type { View } from "./view.ts";

export interface Report {
  readonly result: object;
  readonly view: View;
  readonly rules: Rulebook;
}

export interface Layout {
  /** LaTeX without a preamble, to be input by another document. */
  readonly fragment?: boolean;
}

interface Writer {
  /** The endings of file names that imply the format. */
  readonly endings: readonly string[];
  write(report: Report, layout: Layout): Iterable<string> | Promise<Iterable<string>>;
}

async function figureOf(view: View): Promise<string> {
  const plots = (await view.plots?.()) ?? [];
  return plots.length > 0 ? (await import("./svg.ts")).drawPlots(plots) : "";
}

function codeWriter(language: LanguageName, ...endings: string[]): Writer {
  const write: Writer["write"] = async ({ view, rules }) => {
    if (!view.code)
      throw new InputError("this result has no formula to export as code; choose another format");
    return (await import("../codegen/export/export.ts")).exportCode(view.code, language, rules);
  };
  return { endings, write };
}

const WRITERS = {
  text: { endings: ["txt", "text"], write: ({ view }) => writeText(view) },
  json: { endings: ["json"], write: ({ result }) => writeJson(result) },
  csv: { endings: ["csv"], write: ({ view }) => writeCsv(view) },
  latex: { endings: ["tex", "latex"], write: ({ view }, { fragment = false }) => writeLatex(view, fragment) },
  html: {
    endings: ["html", "htm"],
    write: async ({ view }) => (await import("./html.ts")).writeHtml(view, await figureOf(view)),
  },
  svg: {
    endings: ["svg"],
    write: async ({ view }) => {
      const figure = await figureOf(view);
      if (!figure) throw new InputError("this result has no plot to write as SVG; choose another format");
      return [figure, "\n"];
    },
  },
  c: codeWriter("c", "c", "h", "cpp", "cc", "hpp"),
  fortran: codeWriter("fortran", "f90", "f95", "f03", "f08"),
  python: codeWriter("python", "py"),
  "decimal.js": codeWriter("decimal.js", "decimal.js", "decimal.mjs"),
  js: codeWriter("js", "js", "mjs", "javascript"),
  mathematica: codeWriter("mathematica", "wl", "m"),
} satisfies Record<string, Writer>;

export type Format = keyof typeof WRITERS;

export const FORMATS = Object.keys(WRITERS) as readonly Format[];

export function formatNamed(name: string): Format {
  const format = FORMATS.find((known) => known === name.toLowerCase()) ?? formatOfFile(`.${name}`);
  if (format) return format;
  throw new InputError(
    `"${abridged(name)}" is not a format${didYouMean(name, FORMATS) || `; choose ${listed(FORMATS, "or")}`}`,
  );
}

/** The format that the ending of a file's name implies. */
export function formatOfFile(name: string): Format | undefined {
  return FORMATS.find((format) =>
    WRITERS[format].endings.some((ending) => name.toLowerCase().endsWith(`.${ending}`)),
  );
}

export function endingOf(format: Format): string {
  return WRITERS[format].endings[0]!;
}

/** The report in pieces, which are made as they are taken. */
export async function writeReport(report: Report, format: Format, layout: Layout): Promise<Iterable<string>> {
  const writer: Writer = WRITERS[format];
  return writer.write(report, layout);
}
