export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.ceil((sorted.length - 1) / 2)]) / 2;
}

/** Markdown, with a column for each figure that any row has. */
export function formatTable(rows: Readonly<Record<string, Readonly<Record<string, number>>>>): string {
  const columns = [...new Set(Object.values(rows).flatMap(Object.keys))];
  const cell = (value: number | undefined): string =>
    value?.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0) ?? "";
  const lines = Object.entries(rows).map(([name, figures]) => [
    name,
    ...columns.map((column) => cell(figures[column])),
  ]);
  return [["", ...columns], ["---", ...columns.map(() => "--:")], ...lines]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}
