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
 * No stage undoes what an earlier one has established. So all that decides which keys count comes first,
 * and the PrefixPolicycerts of one AS, which may replace each other, stay together.
 */
export function inStages(candidates: readonly StoredCertificate[]): StoredCertificate[][] {
  const first: StoredCertificate[] = [];
  const stages = [first];
  const stageOfSigner = new Map<number | undefined, StoredCertificate[]>();
  for (const candidate of candidates) {
    const { signer } = candidate.certificate;
    let stage = isPrefixPolicy(candidate) ? stageOfSigner.get(signer) : first;
    if (stage === undefined) {
      if (stages.length === 1 || stages[stages.length - 1].length >= POLICIES_PER_STAGE) stages.push([]);
      stage = stages[stages.length - 1];
      stageOfSigner.set(signer, stage);
    }
    stage.push(candidate);
  }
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

  /** No more are coming. The threads end when all have been checked. */
  close(): void {
    const [, ...policyStages] = inStages([...this.#candidates.values()]);
    // The first stage is under way already.
    this.#stagesChecked = [[], ...policyStages].map((policies) => {
      for (const policy of policies) this.#checks.add(policy);
      return this.#checks.flush();
    });
    void this.checked().then(() => this.#threads.close());
  }

  /** In place of `close`, if the reading has failed. */
  abandon(): void {
    this.#checks.abandon();
    this.#threads.close();
  }

  /** After `close`. Resolves when the stages up to that one have been checked, or else all of them. */
  async checked(stage = Number.POSITIVE_INFINITY): Promise<void> {
    await (this.#stagesChecked[stage] ?? this.#stagesChecked.at(-1));
  }
}
