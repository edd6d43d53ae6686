import { formatPrefix } from "@sobgp/bgp-wire";
import type { RpkiReason, Wordings } from "./finding.ts";
import type { RpkiEvidence } from "./rpki-evidence.ts";
import { asName, asNames, listed } from "./words.ts";

export const RPKI_WORDINGS: Wordings<RpkiReason, RpkiEvidence> = {
  "rpki-invalid": ({ prefix, examination: { origin } }, { vrps }) => {
    const own = vrps.filter(({ asn }) => asn === origin && asn !== 0).map((vrp) => vrp.maxLength);
    const others = vrps.map((vrp) => vrp.asn).filter((asn) => asn !== 0);
    const allowed = others.length > 0 ? `only ${asNames(others)}` : "nobody (AS 0)";
    return {
      cause:
        own.length > 0
          ? `The ROAs of ${asName(origin)} allow nothing longer than /${Math.max(...own)}, and this is a /${prefix.length}.`
          : `ROAs let ${allowed} originate it, and the origin is ${asName(origin)}.`,
      remedy:
        origin === undefined
          ? "The path must end in one AS, for no ROA can name a set."
          : `The holder of the address space publishes a ROA for ${formatPrefix(prefix)} and ${asName(origin)}.`,
    };
  },
  "aspa-invalid": ({ sender, examination: { hops } }, { aspas }) => {
    const denies = (customer: number, provider: number): boolean => {
      const own = aspas.filter((aspa) => aspa.customer === customer);
      return own.length > 0 && !own.some((aspa) => aspa.providers.includes(provider));
    };
    const links = hops.slice(1).map((asn, index) => [asn, hops[index]]);
    // From a provider the path may also come down, and is invalid only if both slopes break.
    const broken = [
      links.findLast(([from, to]) => denies(from, to)),
      sender.relation === "provider" ? links.find(([from, to]) => denies(to, from))?.toReversed() : undefined,
    ].filter((link) => link !== undefined);
    if (broken.length === 0) {
      return {
        cause: "ASPAs cannot vouch for a path that is empty or holds an AS_SET.",
        remedy: "Announce it with a plain path.",
      };
    }
    const denials = broken.map(
      ([customer, provider]) => `${asName(customer)} does not name ${asName(provider)} as a provider`,
    );
    const [customer, provider] = broken[0];
    return {
      cause: `By the ASPAs, ${listed(denials)}, so the route has been leaked or its path forged.`,
      remedy: `If ${asName(provider)} is its provider, ${asName(customer)} adds it to its ASPA.`,
    };
  },
  "bogon-as": ({ examination: { origin } }, { boas }) => ({
    cause: `${namesOf(boas, "origin")} attests that ${asName(origin)} originates nothing.`,
    remedy: `The issuer replaces the BOA with one that leaves ${asName(origin)} out. No ROA outweighs it.`,
  }),
  "bogon-prefix": ({ prefix, examination: { origin } }, { boas }) => ({
    cause: `${namesOf(boas, "prefix")} attests that this address space is not to be routed.`,
    remedy: `A ROA for ${formatPrefix(prefix)} and ${asName(origin)} would outweigh the BOA.`,
  }),
};

function namesOf(boas: RpkiEvidence["boas"], names: "origin" | "prefix"): string {
  const boa = boas.find((each) => each.names === names);
  return `The BOA ${boa?.object ?? `from ${boa?.source}`}`;
}
