import { readFileSync } from "node:fs";

/** The fenced blocks of a page, whose path is from the root of the checkout. */
export function codeBlocks(page) {
  const markdown = readFileSync(new URL(`../../${page}`, import.meta.url), "utf8");
  return Array.from(markdown.matchAll(/^```(\w*)\n(.*?)^```/gms), ([, language, text]) => ({
    language,
    text,
  }));
}
