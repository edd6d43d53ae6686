// A lab CA's own certificate, and those that it gives its children.
import {
  type Access,
  AccessMethod,
  decodeName,
  decodeResourceCertificate,
  formatResources,
  nameOfKey,
  publicationAccess,
  type ResourceCertificate,
  type ResourceRequest,
  type Resources,
  rsyncSegments,
  rsyncUriFor,
  signResourceAnchor,
  signResourceCertificate,
} from "@sobgp/sobgp-certs";
import { CaRefusal } from "../../ca/refusal.ts";
import { checkedName, DAY, parseFolderUri, placeOf, type ResourceCa } from "./resource-ca.ts";
import { Layout, type Product } from "./state.ts";

export interface Grant {
  readonly resources: Resources;
  readonly days: number;
}

/** On a CA that is an anchor already, this renews it: the key, and so the TAL, stay. */
export function makeAnchor(ca: ResourceCa, uri: string, { resources, days }: Grant): void {
  const folderUri = parseFolderUri(uri);
  const certificateUri = folderUri + Layout.anchor;
  const earlier = ca.state.certificate?.uri;
  if (earlier !== undefined && earlier !== certificateUri) {
    throw new CaRefusal(`this CA's certificate is published as ${earlier}; a new anchor needs a new folder`);
  }
  if (resources.size === 0 || [...resources.values()].includes("inherit")) {
    throw new CaRefusal("a trust anchor must list its resources");
  }
  const subject = {
    commonName: nameOfKey(ca.publicKey),
    serial: BigInt(ca.nextSerial()),
    notBefore: ca.now,
    notAfter: ca.now + days * DAY,
    resources,
    subjectAccess: publicationAccess(folderUri, ca.publicKey),
  };
  ca.state.certificate = { bytes: signResourceAnchor(subject, ca.key), uri: certificateUri };
  ca.report("issued", {
    name: Layout.anchor,
    summary: formatResources(resources).join(" "),
    notAfter: subject.notAfter,
  });
}

/** The name is the subject's, and that of the file. */
export function certify(
  ca: ResourceCa,
  request: ResourceRequest,
  name: string,
  { resources, days }: Grant,
): Product {
  const identity = ca.identity();
  const { role, publicKey, keyBits, exponent } = request;
  const file = `${checkedName(name)}.cer`;
  if (file === Layout.anchor) throw new CaRefusal(`the name ${name} is kept for a trust anchor`);
  if (keyBits !== 2048 || exponent !== 65_537n) {
    throw new CaRefusal("validators accept only keys of 2048 bits with the exponent 65537 (RFC 7935 §3)");
  }
  if (Buffer.compare(publicKey, ca.publicKey) === 0) throw new CaRefusal("that request is this CA's own");
  if (resources.size === 0) throw new CaRefusal("a certificate needs some resources");
  ca.demandHeld(resources);
  const subjectAccess = accessFor(request, identity.folderUri + name);
  if (role === "ca" && placeOf({ subjectAccess }).folderUri === identity.folderUri) {
    throw new CaRefusal(
      `the request asks to publish in ${identity.folderUri}, which is this CA's own folder`,
    );
  }
  const serial = ca.nextSerial();
  const notAfter = ca.now + days * DAY;
  const subject = {
    role,
    commonName: name,
    serial: BigInt(serial),
    notBefore: ca.now,
    notAfter,
    resources,
    subjectAccess,
  };
  const bytes = signResourceCertificate(subject, publicKey, identity);
  return ca.add({
    name: file,
    kind: role,
    summary: formatResources(resources).join(" "),
    serial,
    notAfter,
    bytes,
  });
}

/** What the request asks for, with what RFC 6487 §4.8.8 requires and it leaves open placed under `ownUri`. */
function accessFor({ role, subjectAccess, publicKey }: ResourceRequest, ownUri: string): Access[] {
  const folderUri = rsyncUriFor(subjectAccess, "caRepository") ?? `${ownUri}/`;
  const required =
    role === "ca"
      ? publicationAccess(folderUri, publicKey)
      : [{ method: AccessMethod.signedObject, uri: `${ownUri}.roa` }];
  const methods = [...required.map(({ method }) => method), AccessMethod.rpkiNotify];
  if (subjectAccess.some(({ method, uri }) => uri === undefined || !methods.includes(method))) {
    throw new CaRefusal("the request asks for an access method that RFC 6487 §4.8.8 does not allow");
  }
  const isAsked = (wanted: Access): boolean =>
    subjectAccess.some(({ method, uri }) => method === wanted.method && uri?.startsWith("rsync://"));
  return [...subjectAccess, ...required.filter((access) => !isAsked(access))];
}

/** `uri` is where the parent publishes it. One of ours does so beside its CRL, under the subject's name. */
export function importCertificate(ca: ResourceCa, certificate: ResourceCertificate, uri?: string): void {
  const { bytes, role, subjectName, crlUris, resources, notAfter } = certificate;
  if (role !== "ca" || Buffer.compare(certificate.publicKey, ca.publicKey) !== 0) {
    throw new CaRefusal("that is not a CA certificate for the key in this folder");
  }
  const crlUri = crlUris.find((each) => each?.startsWith("rsync://"));
  if (crlUri === undefined) throw new CaRefusal("that certificate names no parent's CRL");
  const commonName = Buffer.from(decodeName(subjectName).flat()[0]?.content ?? []).toString();
  const ownUri = uri ?? crlUri.replace(/[^/]*$/, () => `${commonName}.cer`);
  if (!rsyncSegments(ownUri))
    throw new CaRefusal(`${JSON.stringify(ownUri)} is not an rsync URI; give one with --uri`);
  const earlier = ca.state.certificate && decodeResourceCertificate(ca.state.certificate.bytes);
  const hasMoved =
    earlier &&
    (Buffer.compare(earlier.subjectName, subjectName) !== 0 ||
      placeOf(earlier).folderUri !== placeOf(certificate).folderUri);
  if (hasMoved && ca.state.products.length > 0) {
    throw new CaRefusal(
      "that certificate has another name or folder, which would void all that this CA has issued; revoke that first",
    );
  }
  ca.state.certificate = { bytes, uri: ownUri };
  // Refuses one that has expired, or that we could not publish under.
  ca.identity();
  ca.report("imported", { name: ownUri, summary: formatResources(resources).join(" "), notAfter });
}
