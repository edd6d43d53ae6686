import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const page = new URL("../../docs/conformance.md", import.meta.url);

test("each section in the conformance tables names code and a test, and they exist", () => {
  const tables = readFileSync(page, "utf8").matchAll(/^\| Section \| Code \| Test \|\n.*\n((?:\|.*\n)+)/gm);
  const rows = [...tables].flatMap(([, body]) => body.trim().split("\n"));
  expect(rows.length).toBeGreaterThan(30);
  const names = (cell, kind) => {
    const paths = Array.from(cell.matchAll(/\]\((.*?)\)/g), ([, path]) => path);
    return paths.length > 0 && paths.every((path) => kind.test(path) && existsSync(new URL(path, page)));
  };
  const faulty = rows.filter((row) => {
    const [, , code, tests] = row.split("|");
    return !names(code, /\/src\//) || !names(tests, /\.test\.ts$/);
  });
  expect(faulty).toEqual([]);
});
