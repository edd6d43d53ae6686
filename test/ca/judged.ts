// What a speaker's store makes of certificates, for tests of the tools that issue them.
import { parsePrefix } from "../../packages/bgp-wire/src/index.ts";
import { CertificateStore, runToEnd, Source } from "../../packages/sobgp-certs/src/index.ts";
import { DEFAULT_STORE_LIMITS } from "../../packages/sobgp-certs/src/store/settings.ts";

export class Judged {
  constructor(trustAnchors, certificates, { allowSha1 = true } = {}) {
    const addressAuthorities = [{ asn: 64496 }];
    const settings = {
      trustAnchors,
      addressAuthorities,
      maxDepth: 4,
      allowSha1,
      limits: DEFAULT_STORE_LIMITS,
    };
    this.store = new CertificateStore(settings, Date.now());
    this.add(...trustAnchors, ...certificates);
  }

  add(...certificates) {
    for (const each of certificates) this.store.add(CertificateStore.candidate(each, Source.Operator));
    runToEnd(this.store.settle());
  }

  /** Who may originate the prefix, each with the maximum length of its policy. */
  originators(prefix) {
    const { originators = [] } = this.store.view.authorization(parsePrefix(prefix)) ?? {};
    return Object.fromEntries(originators.map(({ asn, policy }) => [asn, policy?.maxLength ?? "any"]));
  }
}
