// What one CA has published, validated together (RFC 9286 §6).
import { decodeResourceCertificate, type ResourceCertificate } from "../certificates/certificate.ts";
import { decodeResourceCrl, type ResourceCrl } from "../certificates/crl.ts";
import { rsyncUriFor } from "../certificates/pointers.ts";
import { sha256 } from "../objects/signed-data.ts";
import { decodeSignedObject, type SignedObject } from "../objects/signed-object.ts";
import { isRsyncUri } from "../rsync-uri.ts";
import { blaming, cite, complaintOf, demand, RuleError } from "../rules.ts";
import { type Authority, currentCrl, type ValidationSettings } from "./authority.ts";
import { firstThatPasses, missingCertificate } from "./paths.ts";

/** A mirror of rsync URIs. Both methods throw RuleError where they cannot answer. */
export interface Repository {
  read(uri: string): Uint8Array;
  /** The names of the files in a folder, whose URI ends in a slash. */
  list(uri: string): string[];
}

export interface Rejection {
  readonly uri: string;
  readonly reason: string;
}

export interface Products {
  readonly children: Authority[];
  readonly objects: { readonly uri: string; readonly object: SignedObject; readonly expires: number }[];
  readonly rejected: Rejection[];
}

const KINDS = new Map([
  [".roa", "roa"],
  [".asa", "aspa"],
  [".boa", "boa"],
]);

/** How many certificates one CA may publish for one key. Each costs a validation of all that the key signed. */
const MAX_PER_KEY = 4;

export class PublicationPoint {
  /** The URI to blame if the point fails as a whole. */
  readonly uri: string;
  readonly #authority: Authority;
  readonly #repository: Repository;
  readonly #settings: ValidationSettings;
  readonly #folder: string;
  readonly #manifestUri: string | undefined;
  readonly #products: Products = { children: [], objects: [], rejected: [] };
  readonly #certificatesPerKey = new Map<string | undefined, number>();
  readonly #loneCertificates = new Map<string | undefined, ResourceCertificate[]>();

  constructor(authority: Authority, repository: Repository, settings: ValidationSettings) {
    const { subjectAccess } = authority.certificate;
    this.#authority = authority;
    this.#repository = repository;
    this.#settings = settings;
    this.#folder = `${rsyncUriFor(subjectAccess, "caRepository")}`.replace(/\/?$/, "/");
    this.#manifestUri = rsyncUriFor(subjectAccess, "rpkiManifest");
    this.uri = this.#manifestUri ?? this.#folder;
  }

  /** Throws if the manifest or CRL is bad, or a listed file is missing or altered. A bad object costs only itself. */
  validate(): Products {
    const files =
      this.#manifestUri === undefined ? this.#filesInFolder() : this.#filesOnManifest(this.#manifestUri);
    // Certificates come first, since a BOA may rest on one.
    const isCertificate = (name: string): number => Number(name.endsWith(".cer"));
    for (const [name, hash] of [...files].sort(([a], [b]) => isCertificate(b) - isCertificate(a))) {
      const uri = this.#folder + name;
      const listed = hash && this.#readListed(name, hash);
      const reason = complaintOf(() => this.#take(uri, () => listed ?? this.#repository.read(uri)));
      if (reason !== undefined) this.#products.rejected.push({ uri, reason });
    }
    return this.#products;
  }

  #filesOnManifest(uri: string): ReadonlyMap<string, Uint8Array | undefined> {
    const authority = this.#authority;
    const manifest = decodeSignedObject(
      this.#repository.read(uri),
      this.#settings.boaOid,
      this.#settings.asn1Depth,
    );
    const ee = manifest.signed.certificate;
    demand(manifest.kind === "manifest" && ee, "it is not a manifest", "RFC 9286 §4.4");
    // Nothing that it lists is read before it has proved to be the CA's.
    authority.checkObject(manifest, ee);
    const crlName = `${ee.crlUris.find(isRsyncUri)}`.replace(/.*\//s, "");
    const hash = manifest.files.get(crlName);
    demand(hash, "the CRL that its certificate names is not listed", "RFC 9286 §6");
    const crl = this.#readListed(crlName, hash);
    authority.adoptCrl(blaming(crlName, () => decodeResourceCrl(crl)));
    authority.checkNotRevoked(ee);
    authority.restUntil(Math.min(manifest.nextUpdate, ee.notAfter));
    return new Map([...manifest.files].filter(([name]) => name !== crlName));
  }

  /** The draft profile has no manifests, and lets CAs share a folder. */
  #filesInFolder(): ReadonlyMap<string, undefined> {
    const { profile, now } = this.#settings;
    const names = this.#repository.list(this.#folder);
    const crls: ResourceCrl[] = [];
    for (const uri of names.filter((name) => name.endsWith(".crl")).map((name) => this.#folder + name)) {
      const reason = complaintOf(() => crls.push(decodeResourceCrl(this.#repository.read(uri))));
      if (reason !== undefined) this.#products.rejected.push({ uri, reason });
    }
    const crl = currentCrl(this.#authority, crls, now);
    demand(crl, "the CA has published no CRL", cite(profile, "path"));
    this.#authority.adoptCrl(crl);
    return new Map(names.map((name) => [name, undefined]));
  }

  #readListed(name: string, hash: Uint8Array): Uint8Array {
    return blaming(name, () => {
      const bytes = this.#repository.read(this.#folder + name);
      demand(sha256(bytes).equals(hash), "it differs from the file on the manifest", "RFC 9286 §6.5");
      return bytes;
    });
  }

  /** Files of other kinds are left alone. */
  #take(uri: string, read: () => Uint8Array): void {
    const suffix = uri.slice(-4);
    const kind = KINDS.get(suffix);
    if (suffix === ".cer") this.#takeCertificate(decodeResourceCertificate(read()));
    else if (kind !== undefined) {
      const object = decodeSignedObject(read(), this.#settings.boaOid, this.#settings.asn1Depth);
      demand(object.kind === kind, `its content is of another kind: ${object.kind}`, "RFC 6481 §2");
      this.#takeObject(uri, object);
    }
  }

  #takeCertificate(certificate: ResourceCertificate): void {
    if (this.#isForeign(certificate)) return;
    const { role, ski } = certificate;
    if (role !== "ca") {
      // Kept even if it is bad, so that a BOA which rests on it is told why.
      const others = this.#loneCertificates.get(ski) ?? [];
      this.#loneCertificates.set(ski, [certificate, ...others].slice(0, MAX_PER_KEY));
      this.#authority.checkCertificate(certificate);
      return;
    }
    const child = this.#authority.subordinate(certificate);
    const count = (this.#certificatesPerKey.get(ski) ?? 0) + 1;
    this.#certificatesPerKey.set(ski, count);
    if (count > MAX_PER_KEY)
      throw new RuleError(`its issuer has published more than ${MAX_PER_KEY} certificates for this key`);
    this.#products.children.push(child);
  }

  #takeObject(uri: string, object: SignedObject): void {
    const { certificate, sid } = object.signed;
    if (certificate && this.#isForeign(certificate)) return;
    const candidates = certificate ? [certificate] : this.#loneCertificates.get(sid);
    if (candidates === undefined) throw missingCertificate(sid);
    const expires = firstThatPasses(candidates, (ee) => {
      this.#authority.checkObject(object, ee);
      return Math.min(ee.notAfter, this.#authority.expires);
    });
    this.#products.objects.push({ uri, object, expires });
  }

  /** In a folder with no manifest, another CA's products and an anchor's own certificate are no fault. */
  #isForeign({ aki, ski }: ResourceCertificate): boolean {
    return this.#manifestUri === undefined && (aki !== this.#authority.certificate.ski || aki === ski);
  }
}
