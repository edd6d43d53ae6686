// Certificate requests, in PKCS#10 or CRMF (draft-ietf-sidr-res-certs-08 §5).
import { verify } from "node:crypto";
import {
  basicConstraintsOf,
  ExtensionId,
  extensionName,
  KeyUsage,
  keyUsageOf,
} from "../../x509/extensions.ts";
import { x509KindOf } from "../../x509/kind.ts";
import { importPublicKey } from "../../x509/public-key.ts";
import { decodePkcs10Request, EXTENSION_REQUEST } from "../../x509/request.ts";
import { demand, draftSection, RuleError } from "../rules.ts";
import { decodeCrmf, isCrmf, type SignedTemplate } from "./crmf.ts";
import { type Access, accessOf, rsyncUriFor } from "./pointers.ts";
import { checkDigest, checkKey } from "./shared-fields.ts";

const REQUESTABLE: readonly string[] = [
  ExtensionId.basicConstraints,
  ExtensionId.keyUsage,
  ExtensionId.subjectInfoAccess,
];

/** The issuer chooses all else, the subject's name included. */
export interface ResourceRequest extends SignedTemplate {
  readonly kind: "request";
  readonly format: "pkcs10" | "crmf";
  readonly role: "ca" | "ee";
  readonly subjectAccess: readonly Access[];
  /** The OIDs of a PKCS#10 request's attributes. */
  readonly attributes: readonly string[];
}

export function decodeResourceRequest(bytes: Uint8Array): ResourceRequest {
  const format = isCrmf(bytes) ? "crmf" : "pkcs10";
  demand(
    format === "crmf" || x509KindOf(bytes) === "request",
    "it is neither PKCS#10 nor CRMF",
    draftSection("5"),
  );
  const request = format === "crmf" ? { ...decodeCrmf(bytes), attributes: [] } : decodePkcs10Request(bytes);
  const role = basicConstraintsOf(request.extensions)?.ca ? "ca" : "ee";
  return {
    ...request,
    kind: "request",
    format,
    role,
    subjectAccess: accessOf(request.extensions, "subjectInfoAccess"),
  };
}

/** Returns only a request that follows the profile and proves possession of its key. */
export function readResourceRequest(bytes: Uint8Array): ResourceRequest {
  const request = decodeResourceRequest(bytes);
  checkRequest(request);
  return request;
}

export function checkRequest(request: ResourceRequest): void {
  checkKey(request, "draft");
  checkDigest(request, "draft");
  demand(
    verify(request.digest, request.signedBytes, importPublicKey(request), request.signature),
    "its signature does not prove possession of the key",
    request.format === "crmf" ? "RFC 4211 §4.1" : "RFC 2986 §3",
  );
  const attribute = request.attributes.find((oid) => oid !== EXTENSION_REQUEST);
  demand(attribute === undefined, `it has the attribute ${attribute}`, draftSection("5.1.1"));
  checkExtensions(request);
}

function checkExtensions({ extensions, role, subjectAccess }: ResourceRequest): void {
  const rule = draftSection("5.3");
  const other = [...extensions.keys()].find((oid) => !REQUESTABLE.includes(oid));
  if (other !== undefined)
    throw new RuleError(
      `it asks for the ${extensionName(other)} extension, which is the issuer's to choose`,
      rule,
    );
  demand(
    basicConstraintsOf(extensions)?.pathLength === undefined,
    "it asks for a path length constraint",
    rule,
  );
  const signsCertificates = (keyUsageOf(extensions) ?? 0) & (KeyUsage.keyCertSign | KeyUsage.crlSign);
  demand(role === "ca" || !signsCertificates, "it asks for a CA's key usage, but not to be a CA", rule);
  if (role === "ca" && extensions.has(ExtensionId.subjectInfoAccess)) {
    const repository = rsyncUriFor(subjectAccess, "caRepository");
    demand(repository?.endsWith("/"), 'it needs an rsync URI for caRepository that ends in "/"', rule);
  }
}
