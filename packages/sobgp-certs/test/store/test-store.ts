import { formatPrefix } from "@sobgp/bgp-wire";
import { CertificateStore, certificateId, DEFAULT_STORE_LIMITS, runToEnd, Source } from "../../src/index.ts";

export const NOW = Date.UTC(2030, 0, 1);
export const DAY = 86_400_000;

/** A store with short ways to feed it and look at it. The first anchor's AS is an address authority. */
export class TestStore extends CertificateStore {
  constructor(trustAnchors, { limits, ...overrides } = {}) {
    const settings = {
      trustAnchors,
      addressAuthorities: [{ asn: trustAnchors[0].subject }],
      maxDepth: 4,
      allowSha1: true,
      limits: { ...DEFAULT_STORE_LIMITS, ...limits },
      ...overrides,
    };
    super(settings, NOW);
    this.settings = settings;
    this.now = NOW;
    this.give(trustAnchors, Source.File);
  }

  give(certificates, source = "neighbor") {
    for (const certificate of [certificates].flat())
      this.add(CertificateStore.candidate(certificate, source));
    return runToEnd(this.settle());
  }

  at(time) {
    this.now = time;
    this.setTime(time);
    return runToEnd(this.settle());
  }

  /** Another store, made from what an owner would have saved of this one. */
  restart() {
    const store = new TestStore(this.settings.trustAnchors, this.settings);
    store.at(this.now);
    for (const entry of this.entries()) {
      store.add(
        CertificateStore.candidate(entry.certificate, entry.source, entry.id, CertificateStore.memo(entry)),
      );
    }
    store.give([]);
    return store;
  }

  entry(certificate) {
    return this.get(certificateId(certificate));
  }

  /** "valid", "gone", or the code of its fault; a list of those for several certificates. */
  says(...certificates) {
    const words = certificates
      .map((each) => this.entry(each))
      .map((entry) => (entry ? (entry.fault?.code ?? "valid") : "gone"));
    return words.length === 1 ? words[0] : words;
  }

  validIds() {
    return [...this.entries()]
      .filter(({ status }) => status === "valid")
      .map(({ id }) => id)
      .sort();
  }

  /** Block, then originator, then policy. */
  table() {
    const row = ({ originators }) => Object.fromEntries(originators.map(({ asn, policy }) => [asn, policy]));
    return Object.fromEntries(Array.from(this.blocks(), (block) => [formatPrefix(block.prefix), row(block)]));
  }
}
