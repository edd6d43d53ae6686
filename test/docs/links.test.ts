import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const pagesIn = (folder, recursive) =>
  readdirSync(join(root, folder), { recursive })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));
const prose = (page) => readFileSync(join(root, page), "utf8").replace(/^```.*?^```/gms, "");
const linksIn = (text) => Array.from(text.matchAll(/\]\(([^)\s]+)\)/g), ([, target]) => target);

/** As GitHub makes them. */
const anchorsOf = (page) =>
  Array.from(prose(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.for(["README.md", ...pagesIn("docs"), ...pagesIn("examples", true)])(
  "the links in %s resolve",
  (page) => {
    const broken = linksIn(prose(page)).filter((link) => {
      if (/^\w+:/.test(link)) return false;
      const [path, anchor] = link.split("#");
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  },
);

test("the README's table has every page", () => {
  const table = prose("README.md").split("## Documentation")[1];
  expect(linksIn(table)).toEqual(expect.arrayContaining(pagesIn("docs")));
});
