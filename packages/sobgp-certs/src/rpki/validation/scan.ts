// Validates a repository from its trust anchors down.
import { isDeepStrictEqual } from "node:util";
import type { AspaPayload, BoaPayload, RpkiPayloads } from "../../payloads/payloads.ts";
import { runToEnd } from "../../payloads/steps.ts";
import { VrpSetBuilder } from "../../payloads/vrp-set.ts";
import { decodeResourceCertificate, type ResourceCertificate } from "../certificates/certificate.ts";
import { complaintOf, demand } from "../rules.ts";
import { Authority, type ValidationSettings } from "./authority.ts";
import { firstThatPasses } from "./paths.ts";
import { PublicationPoint, type Rejection, type Repository } from "./publication-point.ts";
import type { Tal } from "./tal.ts";

export interface Scan {
  readonly payloads: RpkiPayloads;
  readonly rejected: readonly Rejection[];
}

/** `anchors` is keyed by the name under which a bad one is reported. */
export function scanRepository(
  anchors: ReadonlyMap<string, ResourceCertificate | Tal>,
  repository: Repository,
  settings: ValidationSettings,
): Scan {
  const vrps = new VrpSetBuilder();
  const aspas: AspaPayload[] = [];
  const boas: BoaPayload[] = [];
  const rejected: Rejection[] = [];
  const attempt = (uri: string, step: () => void): void => {
    const reason = complaintOf(step);
    if (reason !== undefined) rejected.push({ uri, reason });
  };

  const waiting: Authority[] = [];
  for (const [name, anchor] of anchors) {
    if (anchor.kind === "certificate") attempt(name, () => waiting.push(Authority.anchor(anchor, settings)));
    else
      attempt(anchor.uris[anchor.uris.length - 1], () => waiting.push(locate(anchor, repository, settings)));
  }
  const visits = new Visits();
  for (let authority = waiting.pop(); authority !== undefined; authority = waiting.pop()) {
    if (!visits.isFirst(authority)) continue;
    const point = new PublicationPoint(authority, repository, settings);
    attempt(point.uri, () => {
      const products = point.validate();
      // Of two certificates that differ only in their dates, the one that lasts longer is then visited.
      for (const child of products.children.toSorted((a, b) => a.expires - b.expires)) waiting.push(child);
      for (const rejection of products.rejected) rejected.push(rejection);
      for (const { uri, object, expires } of products.objects) {
        const from = { expires, object: uri };
        if (object.kind === "roa")
          for (const each of object.prefixes) vrps.add({ ...each, asn: object.asn }, from);
        else if (object.kind === "aspa")
          aspas.push({ customer: object.customer, providers: object.providers, ...from });
        else if (object.kind === "boa")
          boas.push({ prefixes: object.prefixes, asRanges: object.asRanges, ...from });
      }
    });
  }
  rejected.sort((a, b) => Number(a.uri > b.uri) - Number(a.uri < b.uri));
  return { payloads: { vrps: runToEnd(vrps.finish()), aspas, boas }, rejected };
}

function locate(tal: Tal, repository: Repository, settings: ValidationSettings): Authority {
  return firstThatPasses(tal.uris, (uri) => {
    const certificate = decodeResourceCertificate(repository.read(uri));
    demand(
      Buffer.compare(certificate.publicKey, tal.publicKey) === 0,
      "its key is not the TAL's",
      "RFC 7730 §3",
    );
    return Authority.anchor(certificate, settings);
  });
}

/**
 * CAs that each certify the next key twice would double the work at every level. A key alone cannot
 * mark a visit, though: any CA could certify another's key, with few resources, and so hide its products.
 */
class Visits {
  readonly #byKey = new Map<string | undefined, unknown[]>();

  isFirst({ certificate, held }: Authority): boolean {
    const visit = [held, certificate.subjectAccess, Buffer.from(certificate.subjectName).toString("latin1")];
    const earlier = this.#byKey.get(certificate.ski) ?? [];
    if (earlier.some((each) => isDeepStrictEqual(each, visit))) return false;
    earlier.push(visit);
    this.#byKey.set(certificate.ski, earlier);
    return true;
  }
}
