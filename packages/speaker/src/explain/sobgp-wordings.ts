import { formatPrefix } from "@sobgp/bgp-wire";
import type { SobgpReason, Wordings } from "./finding.ts";
import type { Link, SobgpEvidence } from "./sobgp-evidence.ts";
import { asName, asNames, listed } from "./words.ts";

export const SOBGP_WORDINGS: Wordings<SobgpReason, SobgpEvidence> = {
  "sobgp-unverified": ({ prefix, examination: { origin } }) => ({
    cause: `No valid Authcert covers ${formatPrefix(prefix)}, and sobgp.unverified is reject.`,
    remedy: `The holder of the block issues an Authcert to ${asName(origin)}, which publishes it in a PrefixPolicycert.`,
  }),
  "sobgp-origin": ({ prefix, examination: { origin } }, { block, originators }) => ({
    cause: `Only ${asNames(originators)} may originate ${block} or a part of it, and the origin is ${asName(origin)}.`,
    remedy:
      origin === undefined
        ? "The path must end in one AS, for no Authcert can name a set."
        : `If this is no hijack, a holder of ${block} issues an Authcert for ${formatPrefix(prefix)} to ${asName(origin)}, which publishes it in a PrefixPolicycert.`,
  }),
  "sobgp-max-length": ({ prefix, examination: { origin } }, { block, policy }) => ({
    cause: `${asName(origin)} allows nothing longer than /${policy?.maxLength} in ${block}, and this is a /${prefix.length}.`,
    remedy: `${asName(origin)} publishes a PrefixPolicycert with a maximum length of ${prefix.length} or more.`,
  }),
  "sobgp-second-hop": (_route, { links: [{ from, to }] }) => ({
    cause: `${asName(from)} demands the Second Hop Check, and does not list ${asName(to)} as its neighbor.`,
    remedy: `If the link is real, ${asName(from)} lists ${asName(to)} in a new ASPolicycert.`,
  }),
  "sobgp-path": ({ examination: { origin } }, { links }) => {
    const omissions = links.flatMap(omissionsIn);
    return {
      cause: `${asName(origin)} demands the Path Check, and ${listed(omissions.map(([asn, other]) => `${asn} does not list ${other}`))}.`,
      remedy: `If the path is real, ${listed(omissions.map(([asn, other]) => `${asn} lists ${other}`))} in a new ASPolicycert.`,
    };
  },
  "sobgp-leak": ({ examination: { origin } }, { links }) => {
    const leaks = links.flatMap(({ from, to, leak }, index) => {
      const next = links.at(index + 1)?.to;
      return leak
        ? [{ carrier: asName(to), from: asName(from), to: next === undefined ? undefined : asName(next) }]
        : [];
    });
    const deeds = leaks.map(({ carrier, from, to }) => `${carrier} carried it from ${from} to ${to ?? "us"}`);
    const cures = leaks.map(
      ({ carrier, from, to }) => `${to ? `${from} or ${to}` : from} lists ${carrier} as transit`,
    );
    return {
      cause: `${asName(origin)} demands the Path Check, and ${listed(deeds)} without being listed as transit.`,
      remedy: `If this is no leak, ${listed(cures)} in a new ASPolicycert.`,
    };
  },
  "sobgp-must-include": ({ examination }, { policy }) => {
    const missing = asNames(policy?.mustInclude.filter((asn) => !examination.includes(asn)) ?? []);
    return {
      cause: `${asName(examination.origin)} demands that every path include ${missing}, and this one does not.`,
      remedy: `The route comes through ${missing}, or ${asName(examination.origin)} publishes a policy without that demand.`,
    };
  },
  "sobgp-or-include": ({ examination: { origin } }, { policy }) => {
    const choices = asNames(policy?.orInclude ?? [], "or");
    return {
      cause: `${asName(origin)} demands that every path include ${choices}, and this one does not.`,
      remedy: `The route comes through ${choices}, or ${asName(origin)} adds an AS of this path to its policy.`,
    };
  },
};

/** Each AS of the link that does not list the other. */
function omissionsIn({ from, to, fromLists, toLists }: Link): [asn: string, other: string][] {
  const omissions: [string, string][] = [];
  if (!fromLists) omissions.push([asName(from), asName(to)]);
  if (!toLists) omissions.push([asName(to), asName(from)]);
  return omissions;
}
