// The certificates of one reading of the files that the store does not have. Their signatures are
// checked while the rest are still being decoded, written and judged.
import {
  CertificateStore,
  type CheckAhead,
  IdMap,
  type SobgpCertificate,
  Source,
  type StoredCertificate,
} from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { VerifierThreads } from "./verifier-threads.ts";

const POLICIES_PER_STAGE = 2048;

/**
 * First all that decides which keys count, so that nothing is ever judged without a revocation of it.
 * Then the PrefixPolicycerts, whose order makes no difference.
 */
export function inStages(candidates: readonly StoredCertificate[]): StoredCertificate[][] {
  const stages = [candidates.filter((candidate) => !isPrefixPolicy(candidate))];
  const policies = candidates.filter(isPrefixPolicy);
  for (let start = 0; start < policies.length; start += POLICIES_PER_STAGE)
    stages.push(policies.slice(start, start + POLICIES_PER_STAGE));
  return stages;
}

function isPrefixPolicy({ certificate }: StoredCertificate): boolean {
  return certificate.kind === "prefix-policycert";
}

export class Newcomers {
  readonly #store: CertificateStore;
  readonly #candidates = new IdMap<StoredCertificate>();
  readonly #threads: VerifierThreads;
  readonly #checks: CheckAhead;
  /** In the order of the stages. */
  #stagesChecked: readonly Promise<void>[] = [];

  constructor(store: CertificateStore, log: Logger) {
    this.#store = store;
    this.#threads = new VerifierThreads(log);
    this.#checks = store.beginChecks((trials) => this.#threads.verify(trials));
  }

  get(id: string): StoredCertificate | undefined {
    return this.#candidates.get(id);
  }

  notice(id: string, certificate: SobgpCertificate): void {
    if (this.#store.get(id) !== undefined || this.#candidates.has(id)) return;
    const candidate = CertificateStore.candidate(certificate, Source.File, id);
    this.#candidates.set(id, candidate);
    if (!isPrefixPolicy(candidate)) this.#checks.add(candidate);
  }

  /** No more are coming. The threads end by themselves, whether or not the reading is used. */
  close(): void {
    const [, ...policyStages] = inStages([...this.#candidates.values()]);
    // The first stage is under way already.
    this.#stagesChecked = [[], ...policyStages].map((policies) => {
      for (const policy of policies) this.#checks.add(policy);
      return this.#checks.flush();
    });
    void this.checked().then(() => this.#threads.close());
  }

  /** After `close`. Resolves when the stages up to that one have been checked, or else all of them. */
  async checked(stage = Number.POSITIVE_INFINITY): Promise<void> {
    await (this.#stagesChecked[stage] ?? this.#stagesChecked.at(-1));
  }
}
