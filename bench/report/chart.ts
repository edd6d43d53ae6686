export interface ChartGroup {
  readonly title: string;
  /** Seconds, by server. */
  readonly bars: Readonly<Record<string, number>>;
}

const WIDTH = 720;
const LEFT = 64;
const LONGEST_BAR = 560;
const ROW = 22;
const OURS = "#1f6feb";
const THEIRS = "#9aa4b0";

/** An SVG bar chart. Each group has its own scale, since only times from one run can be compared. */
export function barChart(groups: readonly ChartGroup[]): string {
  const shapes: string[] = [];
  let y = 6;
  for (const { title, bars } of groups) {
    y += ROW;
    shapes.push(`<text x="12" y="${y}" font-weight="600">${title}</text>`);
    const longest = Math.max(...Object.values(bars));
    for (const [name, seconds] of Object.entries(bars)) {
      const length = Math.round((LONGEST_BAR * seconds) / longest);
      y += ROW;
      shapes.push(
        `<text x="${LEFT - 8}" y="${y}" text-anchor="end">${name}</text>`,
        `<rect x="${LEFT}" y="${y - 13}" width="${length}" height="16" fill="${name === "sobgp" ? OURS : THEIRS}"/>`,
        `<text x="${LEFT + length + 6}" y="${y}">${seconds.toFixed(1)} s</text>`,
      );
    }
    y += 12;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 6}" font-family="sans-serif" font-size="13">`,
    "<title>Seconds until every member holds the right routes</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
