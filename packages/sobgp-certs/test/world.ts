// Issues certificates with no questions asked, so that tests can build good and bad worlds alike.
import { createPrivateKey, generateKeyPairSync } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parsePrefix } from "@sobgp/bgp-wire";
import {
  parseResources,
  publicKeyOf,
  signAsPolicycert,
  signAuthcert,
  signCrl,
  signEntitycert,
  signPrefixPolicycert,
} from "../src/index.ts";
import { encodeCommonName } from "../src/x509/name.ts";

const cache = fileURLToPath(new URL("../../../node_modules/.cache/sobgp-test-keys", import.meta.url));
const pool = [];

/** The same RSA key for the same index, in every test process: making one takes a fifth of a second. */
export function testKey(index) {
  const file = `${cache}/${index}.pem`;
  if (pool[index] === undefined && !existsSync(file)) {
    const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    const draft = `${file}.${process.pid}`;
    mkdirSync(cache, { recursive: true });
    writeFileSync(draft, privateKey.export({ format: "pem", type: "pkcs1" }));
    try {
      linkSync(draft, file);
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
    }
    rmSync(draft);
  }
  pool[index] ??= createPrivateKey(readFileSync(file));
  return pool[index];
}

export const NOT_BEFORE = Date.UTC(2020, 0, 1);
export const NOT_AFTER = Date.UTC(2120, 0, 1);

/**
 * Each method returns the decoded certificate. Serials count up by themselves. The last argument
 * overrides any field, and may give `digest` or `signingKey` (by default that of the signer's AS).
 */
export class World {
  #keys = new Map();
  #serials = new Map();

  /** ASes share keys once there are more than `poolSize` of them. */
  constructor({ poolSize = 24 } = {}) {
    this.poolSize = poolSize;
  }

  /** The private key of an AS. Any other name gives a further key, as for a rollover or a forger. */
  key(name) {
    if (!this.#keys.has(name)) this.#keys.set(name, testKey(this.#keys.size % this.poolSize));
    return this.#keys.get(name);
  }

  anchor(asn, options = {}) {
    return this.entitycert(asn, asn, { ca: true, signingKey: options.key, ...options });
  }

  /** `key` is the subject's private key; `resources` are text, such as ["10.0.0.0/8", "as:inherit"]. */
  entitycert(signer, subject, { key = this.key(subject), resources = [], serial, ...options } = {}) {
    const fields = {
      signer,
      subject,
      serial: BigInt(serial ?? this.#serial("entitycert", signer)),
      notBefore: NOT_BEFORE,
      notAfter: NOT_AFTER,
      publicKey: publicKeyOf(key),
      ca: false,
      resources: parseResources(resources),
    };
    return signEntitycert({ ...fields, ...options }, this.#signer(signer, options));
  }

  authcert(signer, originators, blocks, options = {}) {
    const serial = this.#serial("authcert", signer);
    const fields = {
      signer,
      serial,
      originators: [originators].flat(),
      blocks: [blocks].flat().map(parsePrefix),
    };
    return signAuthcert({ ...fields, ...options }, this.#signer(signer, options));
  }

  /** Without `policy`, it has no Policies TLV. */
  prefixPolicy(signer, authcerts, policy, options = {}) {
    const fields = {
      signer,
      serial: this.#serial("policy", signer),
      authcerts: [authcerts].flat(),
      policy: policy && {
        pathCheck: false,
        secondHopCheck: false,
        mustInclude: [],
        orInclude: [],
        ...policy,
      },
    };
    return signPrefixPolicycert({ ...fields, ...options }, this.#signer(signer, options));
  }

  asPolicy(signer, options = {}) {
    const fields = { signer, serial: this.#serial("as-policy", signer), transit: [], nonTransit: [] };
    return signAsPolicycert({ ...fields, ...options }, this.#signer(signer, options));
  }

  crl(signer, serials, options = {}) {
    const fields = {
      issuer: { subject: signer, subjectName: encodeCommonName(`AS${signer}`) },
      number: this.#serial("crl", signer),
      thisUpdate: NOT_BEFORE,
      nextUpdate: NOT_AFTER,
      revoked: serials.map((serial) => ({ serial: BigInt(serial), at: NOT_BEFORE })),
    };
    return signCrl({ ...fields, ...options }, this.#signer(signer, options));
  }

  #signer(asn, { signingKey = this.key(asn), digest = "sha1", references = [] }) {
    return { privateKey: signingKey, digest, references };
  }

  #serial(kind, asn) {
    const serial = (this.#serials.get(`${kind} ${asn}`) ?? 0) + 1;
    this.#serials.set(`${kind} ${asn}`, serial);
    return serial;
  }
}
