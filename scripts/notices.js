// The licences of the third-party packages that esbuild has built into the command.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./layout.js";

export function noticesFor({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  return [...new Set(folders)].map((folder) => noticeOf(join(root, folder))).join("\n\n");
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const { name, version } = JSON.parse(read("package.json"));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (licence === undefined) throw new Error(`${name} has no licence file, so it must not be built in`);
  return `== ${name} ${version} ==\n\n${read(licence).trim()}\n`;
}
