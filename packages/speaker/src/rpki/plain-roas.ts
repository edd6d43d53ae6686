// A short cut through the "roas" list, which is nearly all of an export. Making an object of each
// entry takes twice the time and memory, so entries in the validators' own layout are matched as text.

const LIST_START = /"roas": ?\[/;
const NUMBER = String.raw`(0|[1-9]\d{0,14})`;
const SPACE = String.raw`[ \t\n]*`;
const member = (key: string, value: string): string => `${SPACE}"${key}": ?${value}`;
const ENTRY = [
  `${SPACE}\\{${member("asn", `(?:${NUMBER}|"AS${NUMBER}")`)}`,
  `,${member("prefix", String.raw`"([\w.:/]+)"`)}`,
  `,${member("maxLength", NUMBER)}`,
  `(?:,${member("ta", String.raw`"([\w ./-]*)"`)})?`,
  `(?:,${member("expires", NUMBER)})?`,
  `${SPACE}\\}${SPACE}[,\\]]`,
].join("");

/** Stands where the list was. */
export const ROAS_READ = "already read";

/** Visits the entries and returns the JSON without them, or undefined on meeting any other layout. */
export function takePlainRoas(
  text: string,
  visit: (entry: Record<string, unknown>) => void,
): string | undefined {
  const start = LIST_START.exec(text);
  if (start === null) return undefined;
  const entry = new RegExp(ENTRY, "y");
  entry.lastIndex = start.index + start[0].length;
  do {
    const match = entry.exec(text);
    if (match === null) return undefined;
    visit({
      asn: Number(match[1] ?? match[2]),
      prefix: match[3],
      maxLength: Number(match[4]),
      ta: match[5],
      expires: match[6] && Number(match[6]),
    });
  } while (text[entry.lastIndex - 1] === ",");
  return `${text.slice(0, start.index)}"roas":"${ROAS_READ}"${text.slice(entry.lastIndex)}`;
}
