import { toned } from "./color.ts";
import { printable } from "./escape.ts";
import { printRaw, render, type Span } from "./output.ts";

export type Cell = Span | number | undefined;

/** Aligned on a terminal, and separated by tabs for `cut` and `awk`. Rows may come in batches. */
export class Table {
  readonly #widths: number[] = [];
  #headings: readonly Span[] | undefined;

  constructor(headings: readonly string[]) {
    this.#headings = headings.map((heading) => toned("strong", heading));
  }

  print(rows: readonly (readonly Cell[])[]): void {
    const spans: (readonly Span[])[] = rows.map((row) => row.map(spanOf));
    if (this.#headings) spans.unshift(this.#headings);
    this.#headings = undefined;
    const lines = process.stdout.isTTY ? this.#align(spans) : spans.map((row) => row.map(render).join("\t"));
    if (lines.length > 0) printRaw(`${lines.join("\n")}\n`);
  }

  #align(rows: readonly (readonly Span[])[]): string[] {
    const widths = this.#widths;
    for (const row of rows) {
      for (const [column, span] of row.entries())
        widths[column] = Math.max(widths[column] ?? 0, widthOf(span));
    }
    const pad = (span: Span, column: number): string =>
      render(span) + " ".repeat(widths[column] - widthOf(span));
    return rows.map((row) => row.map(pad).join("  ").trimEnd());
  }
}

export function printTable(headings: readonly string[], rows: readonly (readonly Cell[])[]): void {
  new Table(headings).print(rows);
}

function spanOf(cell: Cell): Span {
  if (cell === undefined || cell === "") return "-";
  return typeof cell === "number" ? String(cell) : cell;
}

function widthOf(span: Span): number {
  return printable(typeof span === "string" ? span : span.text).length;
}
