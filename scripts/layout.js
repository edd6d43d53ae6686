// What the build is made from.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const source = (name, file) => join(root, "packages", name, "src", file);

/** By the subpath under which users import them. */
export const LIBRARIES = {
  "bgp-wire": source("bgp-wire", "public.ts"),
  certs: source("sobgp-certs", "public.ts"),
  rib: source("rib", "public.ts"),
};

/** npm, which builds an install from git, does not link the packages as pnpm does. */
export const WORKSPACE = Object.fromEntries(
  ["bgp-wire", "sobgp-certs", "rib"].map((name) => [`@sobgp/${name}`, source(name, "index.ts")]),
);
