// soBGP certificates for a whole table: one registry, an Entitycert and an ASPolicycert for each AS,
// and Authcerts inside PrefixPolicycerts that demand the Path Check. The ASes share a pool of keys.
import { createHash, createPrivateKey, generateKeyPairSync, type KeyObject } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import {
  certificateToPem,
  type Entitycert,
  NO_RESOURCES,
  publicKeyOf,
  type SigningKey,
  type SobgpCertificate,
  signAsPolicycert,
  signAuthcert,
  signCrl,
  signEntitycert,
  signPrefixPolicycert,
} from "@sobgp/sobgp-certs";
import type { Allocation } from "./recorded.ts";
import { pathOf, type Workload } from "./workload.ts";

export const REGISTRY = 4_280_000_000;
const KEY_POOL = 32;
const BLOCKS_PER_AUTHCERT = 200;
/** An ASPolicycert has room for few more. A larger AS leaves customers out, and their routes are refused. */
const MAX_NEIGHBORS = 8000;
const ASES_PER_FILE = 2000;
const DATES = { notBefore: Date.UTC(2020, 0, 1), notAfter: Date.UTC(2120, 0, 1) };
const POLICY = { pathCheck: true, secondHopCheck: true, mustInclude: [], orInclude: [] };

interface Network {
  /** Of its Entitycert. */
  readonly serial: number;
  readonly blocks: Prefix[];
  readonly providers: Set<number>;
  readonly customers: Set<number>;
}

export class InternetPki {
  readonly networks = new Map<number, Network>();
  readonly anchorFile: string;
  readonly certificateFolder: string;
  readonly #anchor: Entitycert;
  readonly #keys: readonly KeyObject[];

  /** Signing takes minutes, so a set is kept under `cache`, named for what it was made from. */
  constructor(workload: Workload, allocations: readonly Allocation[], cache: string) {
    for (const { prefix, origin } of allocations) this.#network(origin).blocks.push(prefix);
    for (const path of workload.offers.map(pathOf)) {
      for (let at = 1; at < path.length; at++) {
        if (path[at - 1] === path[at]) continue;
        this.#network(path[at]).providers.add(path[at - 1]);
        this.#network(path[at - 1]).customers.add(path[at]);
      }
    }
    const digest = createHash("sha256");
    for (const [asn, { blocks, providers, customers }] of this.networks) {
      for (const customer of [...customers].slice(MAX_NEIGHBORS - providers.size)) customers.delete(customer);
      digest.update(`${asn} ${blocks.map(formatPrefix)} ${[...providers]} ${customers.size};`);
    }
    const folder = join(cache, digest.digest("hex").slice(0, 16));
    this.anchorFile = join(folder, "anchor.pem");
    this.certificateFolder = join(folder, "certificates");
    mkdirSync(this.certificateFolder, { recursive: true, mode: 0o700 });
    this.#keys = Array.from({ length: KEY_POOL }, (_, index) => cachedKey(join(cache, `key-${index}.pem`)));
    this.#anchor = this.#entitycert(REGISTRY, 1, true);
    if (!existsSync(this.anchorFile)) this.#issueAll();
  }

  passesPathCheck(path: readonly number[]): boolean {
    return path.slice(1).every((asn, at) => {
      const { customers, providers } = this.#network(path[at]);
      return asn === path[at] || customers.has(asn) || providers.has(asn);
    });
  }

  /** The registry's next ASPolicycert, which revokes the Entitycerts of these ASes. */
  revocation(serial: number, ases: readonly number[]): SobgpCertificate {
    const revoked = ases.map((asn) => ({ serial: BigInt(this.#network(asn).serial), at: DATES.notBefore }));
    const fields = {
      issuer: this.#anchor,
      number: serial,
      thisUpdate: DATES.notBefore,
      nextUpdate: DATES.notAfter,
      revoked,
    };
    const crl = signCrl(fields, this.#signer(REGISTRY));
    return signAsPolicycert(
      { signer: REGISTRY, serial, transit: [], nonTransit: [], crl },
      this.#signer(REGISTRY),
    );
  }

  /** A newer ASPolicycert in which the AS lists no neighbor. */
  isolation(asn: number): SobgpCertificate {
    return signAsPolicycert({ signer: asn, serial: 2, transit: [], nonTransit: [] }, this.#signer(asn));
  }

  keyOf(asn: number): KeyObject {
    return this.#keys[asn % KEY_POOL];
  }

  #issueAll(): void {
    const networks = [...this.networks];
    let authcerts = 0;
    for (let start = 0; start < networks.length; start += ASES_PER_FILE) {
      console.error(`signing for ${networks.length} ASes: ${start} done`);
      const certificates: SobgpCertificate[] = [];
      for (const [asn, { serial, blocks, providers, customers }] of networks.slice(
        start,
        start + ASES_PER_FILE,
      )) {
        const nonTransit = [...customers].filter((customer) => !providers.has(customer));
        certificates.push(this.#entitycert(asn, serial, false));
        certificates.push(
          signAsPolicycert(
            { signer: asn, serial: 1, transit: [...providers], nonTransit },
            this.#signer(asn),
          ),
        );
        for (let at = 0; at < blocks.length; at += BLOCKS_PER_AUTHCERT) {
          const fields = {
            signer: REGISTRY,
            serial: ++authcerts,
            originators: [asn],
            blocks: blocks.slice(at, at + BLOCKS_PER_AUTHCERT),
          };
          const authcert = signAuthcert(fields, this.#signer(REGISTRY));
          certificates.push(
            signPrefixPolicycert(
              { signer: asn, serial: 1 + at, authcerts: [authcert], policy: POLICY },
              this.#signer(asn),
            ),
          );
        }
      }
      writeFileSync(
        join(this.certificateFolder, `${start}.pem`),
        certificates.map(certificateToPem).join(""),
      );
    }
    // Last, since it marks the set as whole.
    writeFileSync(this.anchorFile, certificateToPem(this.#anchor));
  }

  #entitycert(subject: number, serial: number, ca: boolean): Entitycert {
    const publicKey = publicKeyOf(this.keyOf(subject));
    const fields = {
      signer: REGISTRY,
      subject,
      serial: BigInt(serial),
      publicKey,
      ca,
      resources: NO_RESOURCES,
      ...DATES,
    };
    return signEntitycert(fields, this.#signer(REGISTRY));
  }

  #signer(asn: number): SigningKey {
    return {
      privateKey: this.keyOf(asn),
      digest: "sha1",
      references: [{ issuer: REGISTRY, serial: this.networks.get(asn)?.serial ?? 1 }],
    };
  }

  #network(asn: number): Network {
    const network = this.networks.get(asn) ?? {
      serial: this.networks.size + 2,
      blocks: [],
      providers: new Set(),
      customers: new Set(),
    };
    this.networks.set(asn, network);
    return network;
  }
}

function cachedKey(file: string): KeyObject {
  if (!existsSync(file)) {
    const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    writeFileSync(file, privateKey.export({ format: "pem", type: "pkcs1" }), { mode: 0o600 });
  }
  return createPrivateKey(readFileSync(file));
}
