import { readFileSync } from "node:fs";
import type { Endpoint } from "./server/endpoint.ts";

/** From the sources, or from the bundle in dist/. */
const DIST = import.meta.url.endsWith(".ts") ? "../../../../dist/" : "./";

const FILES = [
  ["/", "index.html", "text/html"],
  ["/main.js", "main.js", "text/javascript"],
  ["/style.css", "style.css", "text/css"],
  ["/icon.svg", "icon.svg", "image/svg+xml"],
];

/** The looking glass, as built from page/. No path in a request ever reaches the file system. */
export function pageEndpoints(): Endpoint[] {
  return FILES.map(([path, file, type]) => {
    const text = readFileSync(new URL(`${DIST}looking-glass/${file}`, import.meta.url), "utf8");
    return { path, type: `${type}; charset=utf-8`, cost: "lookup", answer: () => [text] };
  });
}
