import { parseAsn, TextError } from "@sobgp/bgp-wire";
import { type Filters, IXP_FILTERS, NO_FILTERS, type Range } from "@sobgp/rib";
import * as z from "zod";
import { asn, flag, integer, list, mapping, oneOf, parsed, prefix } from "../../input/yaml/values.ts";

const preset = oneOf("none", "ixp");

export const nextHopRule = oneOf("strict", "same-as", "any");

const asRange = parsed(
  "AS or range",
  (text): Range => {
    const [first, last = first, extra] = text.split("-").map(parseAsn);
    if (first > last || extra !== undefined) throw new TextError(text, "is not a range such as 64512-65534");
    return [first, last];
  },
  { anyOf: [{ type: "string" }, { type: "number" }] },
);

function lengths(bits: number): z.ZodType<Range> {
  return z
    .array(integer(0, bits))
    .length(2, "should be [shortest, longest]")
    .refine((pair) => !(pair[0] > pair[1]), "should give the shortest first")
    .transform(([shortest, longest]): Range => [shortest, longest]);
}

/** `true` is the value of the `ixp` preset, and `false` turns the filter off. */
function part<T>(value: z.ZodType<T>, description: string): z.ZodOptional<z.ZodType<T | boolean>> {
  return z.union([flag, value]).optional().describe(description);
}

const filtersMapping = mapping({
  preset: preset.prefault("none").describe("The starting point, which the other keys adjust."),
  bogonPrefixes: part(
    list(prefix),
    "Refuse these blocks and all inside them. `true`: private and reserved space.",
  ),
  bogonAsns: part(list(asRange), "Refuse paths with these ASes. `true`: private and reserved ones."),
  ipv4Length: part(
    lengths(32),
    `The shortest and longest prefix. \`true\`: ${IXP_FILTERS.ipv4Length.join(" to ")}.`,
  ),
  ipv6Length: part(lengths(128), `The same for IPv6. \`true\`: ${IXP_FILTERS.ipv6Length.join(" to ")}.`),
  maxPathLength: part(integer(1), `The longest AS path. \`true\`: ${IXP_FILTERS.maxPathLength}.`),
  transitFreeAsns: part(
    list(asn),
    "Refuse paths with these ASes behind the neighbour. `true`: the big carriers.",
  ),
  nextHop: nextHopRule.optional().describe("The `nextHop` of each client that does not set its own."),
});

export const filtersSection = z.union([
  preset.transform((name) => filtersMapping.parse({ preset: name })),
  filtersMapping,
]);

export function resolveFilters(typed: z.output<typeof filtersSection>): Filters {
  const resolve = <Key extends keyof Filters>(key: Key, value?: Filters[Key] | boolean): Filters[Key] => {
    const chosen = value ?? typed.preset === "ixp";
    if (typeof chosen !== "boolean") return chosen;
    return chosen ? IXP_FILTERS[key] : NO_FILTERS[key];
  };
  return {
    bogonPrefixes: resolve("bogonPrefixes", typed.bogonPrefixes),
    bogonAsns: resolve("bogonAsns", typed.bogonAsns),
    ipv4Length: resolve("ipv4Length", typed.ipv4Length),
    ipv6Length: resolve("ipv6Length", typed.ipv6Length),
    maxPathLength: resolve("maxPathLength", typed.maxPathLength),
    transitFreeAsns: resolve("transitFreeAsns", typed.transitFreeAsns),
  };
}
