// Asks a neighbor for what the certificates that it sent still lack, once for each thing.
import { type CertificateRequest, certificateRequest } from "@sobgp/bgp-wire";
import type { Lack } from "@sobgp/sobgp-certs";

/** What is missing is usually on its way, and asking at once would bring it twice. It must last two rounds. */
const ROUND_MS = 500;
/** Few enough for a Request to fit in a 4,096-octet message. */
const MAX_WATCHED = 512;

interface Want {
  readonly lack: Lack | undefined;
  asked: boolean;
}

export class Wants {
  readonly #lackOf: (id: string) => Lack | undefined;
  readonly #request: (request: CertificateRequest) => boolean;
  /** By certificate, oldest first. */
  readonly #watched = new Map<string, Want>();
  readonly #timer = setInterval(() => this.#round(), ROUND_MS);

  /** `request` returns false if the session cannot take it now. */
  constructor(lackOf: (id: string) => Lack | undefined, request: (request: CertificateRequest) => boolean) {
    this.#lackOf = lackOf;
    this.#request = request;
  }

  add(id: string): void {
    if (this.#watched.has(id)) return;
    const [oldest] = this.#watched.keys();
    if (this.#watched.size >= MAX_WATCHED) this.#watched.delete(oldest);
    this.#watched.set(id, { lack: undefined, asked: false });
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #round(): void {
    const due: Want[] = [];
    for (const [id, want] of this.#watched) {
      const lack = this.#lackOf(id);
      if (lack === undefined) this.#watched.delete(id);
      else if (lack.kind !== want.lack?.kind || lack.asn !== want.lack.asn)
        this.#watched.set(id, { lack, asked: false });
      else if (!want.asked) due.push(want);
    }
    for (const kind of ["entitycert", "prefix-policycert"] as const) {
      const wants = due.filter(({ lack }) => lack?.kind === kind);
      const origins = [...new Set(wants.flatMap(({ lack }) => lack?.asn ?? []))];
      if (wants.length === 0 || !this.#request(certificateRequest({ kind, origins }))) continue;
      for (const want of wants) want.asked = true;
    }
  }
}
