import { asPathLength, covers, formatAddress, formatAsPath, formatPrefix } from "@sobgp/bgp-wire";
import type { Case, FilterReason, Wording, Wordings } from "./finding.ts";
import { asName, asNames, listed } from "./words.ts";

export const FILTER_WORDINGS: Wordings<FilterReason> = {
  "as-set": ({ attributes }) => ({
    cause: `The path ${formatAsPath(attributes.asPath)} holds an AS_SET, which RFC 9774 forbids.`,
    remedy: "Whoever aggregates it leaves the set out, or we set asSet: accept.",
  }),
  "filter-too-long": (route) => lengthWording(route, "longest", 1),
  "filter-too-short": (route) => lengthWording(route, "shortest", 0),
  "filter-bogon": ({ prefix, settings }) => ({
    cause: `It lies in ${listed(settings.filters.bogonPrefixes.filter((block) => covers(block, prefix)).map(formatPrefix))}, which the filters hold to be private or reserved.`,
    remedy: "Announce public address space, or change filters.bogonPrefixes.",
  }),
  "filter-bogon-as": (route) => {
    const { bogonAsns } = route.settings.filters;
    const found = asnsOf(route).filter((asn) =>
      bogonAsns.some(([first, last]) => first <= asn && asn <= last),
    );
    return {
      cause: `The path holds ${asNames(found)}, which the filters hold to be private or reserved.`,
      remedy: "The neighbor removes private ASes before it announces, or we change filters.bogonAsns.",
    };
  },
  "filter-path-too-long": ({ attributes, settings }) => ({
    cause: `The path is ${asPathLength(attributes.asPath)} ASes long, and the limit is ${settings.filters.maxPathLength}.`,
    remedy: "Prepend less, or raise filters.maxPathLength.",
  }),
  "filter-first-as": ({ sender, examination: { hops } }) => ({
    cause: `The neighbor is ${asName(sender.asn)}, but the path ${hops.length > 0 ? `starts with ${asName(hops[0])}` : "is empty"}.`,
    remedy:
      "The neighbor puts its own AS first. If it is a route server itself, set its relation to route-server.",
  }),
  "filter-next-hop": ({ sender, nextHop }) => ({
    cause: `The neighbor may not use the next hop ${nextHop && formatAddress(nextHop.address)} under nextHop: ${sender.nextHop}.`,
    remedy:
      "The neighbor names its own address. If that one is its other router, set its nextHop to same-as.",
  }),
  "filter-prefix-not-allowed": ({ prefix, sender }) => ({
    cause: `No entry in the prefix list of ${asName(sender.asn)} allows ${formatPrefix(prefix)}.`,
    remedy: "Add it to the neighbor's allowedPrefixes, or to the IRR data behind its allowedPrefixesFile.",
  }),
  "filter-origin-not-allowed": ({ sender, examination }) => ({
    cause: `The origin, ${asName(examination.origin)}, is not among those allowed from ${asName(sender.asn)}.`,
    remedy: "Add it to the neighbor's allowedOrigins, or to the IRR data behind its allowedOriginsFile.",
  }),
  "filter-transit-free": (route) => {
    const [first, ...behind] = asnsOf(route);
    const found = behind.filter(
      (asn) => asn !== first && route.settings.filters.transitFreeAsns.includes(asn),
    );
    return {
      cause: `${asName(first)} passes on a route from ${asNames(found)}, which buys transit from nobody.`,
      remedy: "The neighbor stops leaking its upstream's routes, or we change filters.transitFreeAsns.",
    };
  },
  "filter-loop": (route) => ({
    cause: asnsOf(route).includes(route.settings.asn)
      ? `The path already holds our own ${asName(route.settings.asn)}.`
      : "Its ORIGINATOR_ID is our own router ID.",
    remedy: "None: a route that has come back to us is never used.",
  }),
  "filter-as-zero": () => ({
    cause: "The path holds AS 0, which RFC 7607 forbids.",
    remedy: "The AS that inserted it removes it.",
  }),
  "filter-otc": ({ sender, attributes }) => ({
    cause: `${asName(attributes.onlyToCustomer)} marked it Only to Customer (RFC 9234), yet our ${sender.relation} ${asName(sender.asn)} sent it to us.`,
    remedy: "The neighbor stops leaking it. If the neighbor is in fact our provider, correct its relation.",
  }),
};

function asnsOf({ attributes }: Case): number[] {
  return attributes.asPath.flatMap((segment) => segment.asns);
}

function lengthWording({ prefix, settings }: Case, extreme: string, end: 0 | 1): Wording {
  const key = `ipv${prefix.family}Length` as const;
  return {
    cause: `It is a /${prefix.length}, and the ${extreme} that the filters allow is /${settings.filters[key]?.[end]}.`,
    remedy: `Announce a prefix of an allowed length, or change filters.${key}.`,
  };
}
