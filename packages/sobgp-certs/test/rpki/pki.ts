// A small resource PKI, and the means to break one rule at a time: node-forge takes an object apart, a
// test changes it, and it is signed again.
import { createHash, sign } from "node:crypto";
import { parsePrefix } from "@sobgp/bgp-wire";
import forge from "node-forge";
import * as der from "../../src/der/writer.ts";
import {
  AccessMethod,
  decodeRpkiObject,
  PathValidator,
  parseResources,
  publicKeyOf,
  signResourceAnchor,
  signResourceCertificate,
  signResourceCrl,
  signRpkiObject,
} from "../../src/index.ts";
import { complaintOf } from "../../src/rpki/rules.ts";
import { ExtensionId } from "../../src/x509/extensions.ts";
import { encodeCommonName } from "../../src/x509/name.ts";
import { testKey } from "../world.ts";

export const [START, NOW, END] = [2026, 2030, 2046].map((year) => Date.UTC(year, 0));
export const SETTINGS = { profile: "rfc6487", now: NOW, maxDepth: 32 };
const ALL = ["10.0.0.0/8", "2001:db8::/32", "AS64496-64511"];
export const EE_KEY = testKey(5);

export const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const sha256 = (bytes) => createHash("sha256").update(bytes).digest();
export const tree = (bytes) =>
  forge.asn1.fromDer(Buffer.from(bytes).toString("latin1"), { decodeBitStrings: false });
export const bytesOf = (node) => Buffer.from(forge.asn1.toDer(node).getBytes(), "latin1");

let lastSerial = 0n;

/** A CA. Each method returns DER, and takes fields that override the usual ones. */
export class Ca {
  constructor(commonName, keyIndex, parent, { resources = ALL, ...fields } = {}) {
    this.folder = `rsync://rpki.example.net/${commonName}/`;
    this.privateKey = testKey(keyIndex);
    this.name = encodeCommonName(commonName);
    this.certificateUri = `${parent?.folder ?? "rsync://rpki.example.net/"}${commonName}.cer`;
    this.crlUri = `${this.folder}ca.crl`;
    const subjectAccess = [
      { method: AccessMethod.caRepository, uri: this.folder },
      { method: AccessMethod.rpkiManifest, uri: `${this.folder}ca.mft` },
    ];
    const subject = {
      ...issuance(),
      role: "ca",
      commonName,
      resources: parseResources(resources),
      subjectAccess,
      ...fields,
    };
    this.serial = subject.serial;
    this.certificate = parent
      ? signResourceCertificate(subject, fields.publicKey ?? publicKeyOf(this.privateKey), parent)
      : signResourceAnchor(subject, this.privateKey);
  }

  crl(serials = [], fields = {}) {
    const revoked = serials.map((serial) => ({ serial, at: START }));
    return signResourceCrl({ number: 1n, thisUpdate: START, nextUpdate: END, revoked, ...fields }, this);
  }

  sign(content, fields = {}) {
    return signRpkiObject(
      content,
      { ...issuance(), uri: `${this.folder}object`, key: EE_KEY, ...fields },
      this,
    );
  }

  roa(prefix = "10.1.0.0/16", fields = {}) {
    return this.sign(
      { kind: "roa", asn: 64500, prefixes: [{ prefix: parsePrefix(prefix), maxLength: 24 }] },
      fields,
    );
  }

  manifest(files = {}, fields = {}) {
    const hashes = new Map(Object.entries(files).map(([name, bytes]) => [name, sha256(bytes)]));
    return this.sign(
      { kind: "manifest", number: 1n, thisUpdate: START, nextUpdate: END, files: hashes, ...fields },
      fields,
    );
  }
}

function issuance() {
  return { serial: ++lastSerial, notBefore: START, notAfter: END };
}

export const anchor = new Ca("anchor", 0);

export function judge(
  bytes,
  { anchors = [anchor.certificate], certificates = [], crls = [], ...settings } = {},
) {
  const decode = (list) => list.map((each) => decodeRpkiObject(each));
  let judgement = {};
  const malformed = complaintOf(() => {
    const chain = { anchors: decode(anchors), certificates: decode(certificates), crls: decode(crls) };
    judgement = new PathValidator(chain, { ...SETTINGS, ...settings }).judge(decodeRpkiObject(bytes));
  });
  return malformed ?? judgement.reason ?? "valid";
}

/** `change` is given the fields of the signed part of a certificate or CRL. */
export function altered(bytes, change, key = anchor.privateKey) {
  const [body, algorithm] = tree(bytes).value;
  change(body.value);
  return der.sequence(bytesOf(body), bytesOf(algorithm), der.bitString(sign("sha256", bytesOf(body), key)));
}

export const setField = (index, bytes) => (fields) => fields.splice(index, 1, tree(bytes));

/** A change that replaces or adds an extension; `null` removes it. What is not given stays as it was. */
export function setExtension(name, replacement) {
  return (fields) => {
    const list = fields.at(-1).value[0].value;
    const oid = der.oid(ExtensionId[name] ?? name);
    const at = list.findIndex(({ value }) => bytesOf(value[0]).equals(oid));
    const old = at < 0 ? [] : list.splice(at, 1)[0].value;
    if (replacement === null) return;
    const { critical = old.length === 3, value = Buffer.from(old.at(-1).value, "latin1") } = replacement;
    list.push(tree(der.sequence(oid, der.flag(critical), der.octetString(value))));
  };
}

/**
 * Each change is given a list of fields: of the `content`, the EE `certificate`, the signed
 * `attributes`, the `signer` or the `signedData`. Digest and signatures are then made good.
 */
export function alteredObject(bytes, changes) {
  const root = tree(bytes);
  const signedData = root.value[1].value[0].value;
  const signer = signedData[4].value[0].value;
  const wrapped = signedData[2].value[1].value[0];
  const content = tree(Buffer.from(wrapped.value, "latin1"));
  changes.content?.(content.value);
  wrapped.value = bytesOf(content).toString("latin1");
  const certificates = signedData[3].value;
  if (changes.certificate) certificates[0] = tree(altered(bytesOf(certificates[0]), changes.certificate));
  const attributes = signer[3].value;
  attributes[2].value[1].value[0].value = sha256(bytesOf(content)).toString("latin1");
  changes.attributes?.(attributes);
  signer[5].value = sign("sha256", der.list(attributes.map(bytesOf), 0x31), EE_KEY).toString("latin1");
  changes.signer?.(signer);
  changes.signedData?.(signedData);
  return bytesOf(root);
}
