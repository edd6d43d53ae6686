// The JSON of `bgpq4 -j`: one object that maps each list's name to its entries.
import { parseAsn, parsePrefix } from "@sobgp/bgp-wire";
import type { PrefixRange } from "@sobgp/rib";
import * as z from "zod";
import { InputError, inFile } from "../input/input-error.ts";
import { readJson } from "../input/read-file.ts";
import { prefixRange } from "./prefix-range.ts";

const prefixLists = z.record(
  z.string(),
  z.array(
    z.object({ prefix: z.string(), "greater-equal": z.int().optional(), "less-equal": z.int().optional() }),
  ),
);
const asLists = z.record(z.string(), z.array(z.union([z.number(), z.string()])));

export function readBgpq4Prefixes(file: string, maxBytes: number): PrefixRange[] {
  const { data } = prefixLists.safeParse(readJson(file, maxBytes));
  if (!data) throw new InputError(file, "is not a prefix list as `bgpq4 -j` writes it");
  const entries = Object.values(data).flat();
  return inFile(file, () =>
    entries.map((entry) =>
      prefixRange(parsePrefix(entry.prefix), entry["greater-equal"], entry["less-equal"]),
    ),
  );
}

export function readBgpq4Origins(file: string, maxBytes: number): number[] {
  const { data } = asLists.safeParse(readJson(file, maxBytes));
  if (!data) throw new InputError(file, "is not a list of ASes as `bgpq4 -j -t` writes it");
  const entries = Object.values(data).flat();
  return inFile(file, () => entries.map((entry) => parseAsn(String(entry))));
}
