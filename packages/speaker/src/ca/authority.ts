// One AS as an issuer of certificates, for the length of one command. The functions in this folder
// change its state in memory; folder.ts then saves all of the change or none.
import type { Entitycert, SigningKey } from "@sobgp/sobgp-certs";
import { formatTime } from "../inspect/summary.ts";
import { identitiesOf } from "./chain.ts";
import type { Keyring } from "./keyring.ts";
import { CaRefusal } from "./refusal.ts";
import type { CaState, OfKind } from "./state.ts";

export type Issuable = OfKind<keyof CaState["serials"]>;

export const DAY_MS = 86_400_000;
const EXPIRY_WARNING_MS = 30 * DAY_MS;
const MAX_SERIAL = 0xffffffff;

export class Authority {
  readonly state: CaState;
  readonly keyring: Keyring;
  readonly now: number;
  /** What this command has signed, revoked and taken in, for its report. */
  readonly changes: { action: "issued" | "revoked" | "imported" | "dropped"; certificate: Issuable }[] = [];
  readonly warnings: string[] = [];

  constructor(state: CaState, keyring: Keyring, now: number) {
    this.state = state;
    this.keyring = keyring;
    this.now = now;
  }

  get name(): string {
    return `AS${this.state.asn}`;
  }

  /** The Entitycerts of the current key that have not expired, the longest-lived first. */
  get identities(): Entitycert[] {
    return identitiesOf(this.state, this.state.keys.current)
      .filter(({ notAfter }) => notAfter >= this.now)
      .sort((a, b) => b.notAfter - a.notAfter);
  }

  /** Refuses while no speaker could verify a signature of ours. */
  requireIdentities(): Entitycert[] {
    const { identities } = this;
    if (identities.length > 0) return identities;
    throw new CaRefusal(
      `${this.name} has no Entitycert in force, so nothing that it signs would count. Have its request.pem ` +
        'certified and run "sobgp ca import", or make it a trust anchor with "sobgp ca anchor"',
    );
  }

  warnOfExpiry(): void {
    const [longest] = this.identities;
    if (longest === undefined || longest.notAfter - this.now > EXPIRY_WARNING_MS) return;
    this.warnings.push(
      `the Entitycert of ${this.name} expires at ${formatTime(longest.notAfter)}, and with it all that its key signed`,
    );
  }

  signingKey(): SigningKey {
    const references = this.requireIdentities()
      .filter(({ serial }) => serial <= MAX_SERIAL)
      .map(({ signer, serial }) => ({ issuer: signer, serial: Number(serial) }));
    const { keys, settings } = this.state;
    return { privateKey: this.keyring.open(keys.current), digest: settings.digest, references };
  }

  /** Signs a certificate under the next serial number of its kind. */
  issue<K extends Issuable["kind"]>(kind: K, sign: (serial: number) => OfKind<K> & Issuable): OfKind<K> {
    const { serials } = this.state;
    if (serials[kind] >= MAX_SERIAL)
      throw new CaRefusal(`${this.name} has used its last ${kind} serial number`);
    const certificate = sign(++serials[kind]);
    this.changes.push({ action: "issued", certificate });
    return certificate;
  }

  /** The URL of a file in the `publish` folder, if that is served. */
  url(file: string): string | undefined {
    const { url } = this.state.settings;
    return url === undefined ? undefined : `${url.replace(/\/+$/, "")}/${file}`;
  }
}
