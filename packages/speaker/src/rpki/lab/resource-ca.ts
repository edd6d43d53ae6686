import type { KeyObject } from "node:crypto";
import {
  decodeResourceCertificate,
  findExcess,
  formatRange,
  formatTime,
  inheritResources,
  NO_RESOURCES,
  nameOfKey,
  publicKeyOf,
  type ResourceCertificate,
  type ResourceIssuer,
  type Resources,
  rsyncSegments,
  rsyncUriFor,
} from "@sobgp/sobgp-certs";
import { CaRefusal } from "../../ca/refusal.ts";
import type { Product, ResourceCaState } from "./state.ts";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

export interface Change extends Pick<Product, "name" | "summary" | "notAfter"> {
  readonly action: "issued" | "revoked" | "imported" | "published";
}

/** A CA that has its certificate. */
export interface Identity extends ResourceIssuer {
  readonly certificate: ResourceCertificate;
  readonly folderUri: string;
  readonly manifestName: string;
  readonly crlName: string;
}

/** One CA of a lab's resource PKI, open for one command. */
export class ResourceCa {
  readonly state: ResourceCaState;
  readonly key: KeyObject;
  /** In whole seconds, as certificates have it. */
  readonly now: number;
  readonly changes: Change[] = [];
  readonly warnings: string[] = [];

  constructor(state: ResourceCaState, key: KeyObject, now: number) {
    this.state = state;
    this.key = key;
    this.now = now - (now % 1000);
  }

  get publicKey(): Uint8Array {
    return publicKeyOf(this.key);
  }

  identity(): Identity {
    const own = this.state.certificate;
    if (!own)
      throw new CaRefusal(
        'this CA has no certificate yet; have its request certified, then run "sobgp rpki import"',
      );
    const certificate = decodeResourceCertificate(own.bytes);
    if (Buffer.compare(certificate.publicKey, this.publicKey) !== 0) {
      throw new CaRefusal("the key in this folder is not the one in its certificate");
    }
    if (certificate.notAfter < this.now) {
      throw new CaRefusal(
        `this CA's certificate expired on ${formatTime(certificate.notAfter)}; renew it first`,
      );
    }
    const crlName = `${nameOfKey(certificate.publicKey)}.crl`;
    const { folderUri, manifestName } = placeOf(certificate);
    const issuer = { privateKey: this.key, name: certificate.subjectName, certificateUri: own.uri };
    return { ...issuer, crlUri: folderUri + crlName, certificate, folderUri, manifestName, crlName };
  }

  nextSerial(): number {
    return ++this.state.serial;
  }

  /** Of a kind that we inherit, only our parent knows how much we hold. */
  demandHeld(wanted: Resources): void {
    const own = this.identity().certificate.resources;
    const checkable = new Map([...wanted].filter(([kind]) => own.get(kind) !== "inherit"));
    const excess = findExcess(checkable, inheritResources(own, NO_RESOURCES));
    if (excess === undefined) return;
    const what = excess.range ? formatRange(excess.kind, excess.range) : `any ${excess.kind} resources`;
    throw new CaRefusal(`this CA does not hold ${what}`);
  }

  /** Revokes any earlier product of that name. */
  add(product: Product): Product {
    const earlier = this.state.products.find(({ name }) => name === product.name);
    if (earlier) this.revoke(earlier);
    this.state.products.push(product);
    this.state.withdrawn = this.state.withdrawn.filter((name) => name !== product.name);
    this.report("issued", product);
    return product;
  }

  /** By its file name, with or without the suffix. */
  find(name: string): Product {
    const found = this.state.products.filter((each) => each.name === name || each.name.slice(0, -4) === name);
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw new CaRefusal(`${name} could be ${found.map((each) => each.name).join(" or ")}`);
    throw new CaRefusal(`this CA has issued no ${name}; "sobgp rpki list" shows what it has`);
  }

  revoke(product: Product): void {
    const { state } = this;
    state.products = state.products.filter((each) => each !== product);
    state.revoked.push({ serial: product.serial, notAfter: product.notAfter, at: this.now });
    state.withdrawn.push(product.name);
    this.report("revoked", product);
  }

  report(action: Change["action"], { name, summary, notAfter }: Omit<Change, "action">): void {
    this.changes.push({ action, name, summary, notAfter });
  }
}

/** Where a CA certificate's subject must publish. */
export function placeOf({ subjectAccess }: Pick<ResourceCertificate, "subjectAccess">): {
  folderUri: string;
  manifestName: string;
} {
  const folderUri = parseFolderUri(rsyncUriFor(subjectAccess, "caRepository") ?? "");
  const manifestUri = rsyncUriFor(subjectAccess, "rpkiManifest") ?? "";
  const manifestName = manifestUri.slice(folderUri.length);
  if (manifestUri.startsWith(folderUri) && /^[\w-]+\.mft$/.test(manifestName))
    return { folderUri, manifestName };
  throw new CaRefusal(`the manifest's URI must name a .mft file in ${folderUri}`);
}

/** With its closing slash. */
export function parseFolderUri(text: string): string {
  if (rsyncSegments(text)) return text.replace(/\/?$/, "/");
  throw new CaRefusal(
    `${JSON.stringify(text)} is not a folder's URI such as rsync://rpki.example.net/repo/ta/`,
  );
}

/** One that serves both as a file name on a manifest and as a commonName. */
export function checkedName(name: string): string {
  if (/^[A-Za-z0-9][A-Za-z0-9-]{0,63}$/.test(name)) return name;
  throw new CaRefusal(`${JSON.stringify(name)} is not a name of up to 64 letters, digits and hyphens`);
}
