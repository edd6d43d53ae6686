import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import type { PathExamination } from "@sobgp/rib";
import type { Attachment, AuthcertEvidence, CertificateStore, PrefixPolicy } from "@sobgp/sobgp-certs";
import {
  type CertificateName,
  type CertificateView,
  certificateName,
  certificateView,
} from "../status/certificates.ts";

/** An Authcert that counts, and all that it rests on. */
export interface Authorization extends CertificateName {
  /** The PrefixPolicycert that it came in, or itself if it was loaded alone. */
  readonly carrier: CertificateView;
  /** The Entitycerts from its signer's to the anchor. */
  readonly chain: readonly CertificateView[];
  /** How its signer holds the block: by the configuration, by its Entitycert, or by a delegation. */
  readonly heldBy: "authority" | "resources" | Authorization;
}

/** One step of the route's way to us. */
export interface Link {
  readonly from: number;
  readonly to: number;
  /** How `from` lists `to` in its ASPolicycert, if it does. */
  readonly fromLists: Attachment | undefined;
  readonly toLists: Attachment | undefined;
  readonly twoWay: boolean;
  /** Whether `to` had no right to pass the route on. */
  readonly leak: boolean;
}

export interface SobgpEvidence {
  /** The longest authorized block that covers the prefix. */
  readonly block: string | undefined;
  readonly originators: readonly number[];
  /** Those that name the block; only the origin's own, if it has any. */
  readonly authcerts: readonly Authorization[];
  /** That of the route's origin, for the block. */
  readonly policy: PrefixPolicy | undefined;
  /** From the origin onward. They are given also where the policy demands no check. */
  readonly links: readonly Link[];
}

export function sobgpEvidence(
  store: CertificateStore,
  prefix: Prefix,
  examination: PathExamination,
): SobgpEvidence {
  const { view } = store;
  const { hops, origin } = examination;
  const { brokenLinks, leaks } = examination.findings(view);
  const block = view.authorization(prefix);
  const links = hops.slice(1).map((from, index): Link => {
    const to = hops[index];
    return {
      from,
      to,
      fromLists: view.attachment(from, to),
      toLists: view.attachment(to, from),
      twoWay: !brokenLinks.includes(index),
      leak: leaks.includes(index),
    };
  });
  const authcerts = block ? store.authcertsFor(block.prefix) : [];
  const own = authcerts.filter(
    ({ authcert }) => origin !== undefined && authcert.originators.includes(origin),
  );
  return {
    block: block && formatPrefix(block.prefix),
    originators: block?.originators.map(({ asn }) => asn) ?? [],
    authcerts: (own.length > 0 ? own : authcerts).map(authorizationOf),
    policy: block?.originators.find(({ asn }) => asn === origin)?.policy,
    links: links.reverse(),
  };
}

function authorizationOf({ authcert, carrier, chain, heldBy }: AuthcertEvidence): Authorization {
  return {
    ...certificateName(authcert),
    carrier: certificateView(carrier),
    chain: chain.map(certificateView),
    heldBy: typeof heldBy === "string" ? heldBy : authorizationOf(heldBy),
  };
}
