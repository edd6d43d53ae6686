// The web of trust once more, by listing every chain from an anchor, for the store to be compared with.
import { createHash } from "node:crypto";
import { certificateId, importPublicKey, verifySignature } from "../../src/index.ts";

const verified = new Map();
const ids = new WeakMap();
export const idOf = (object) => ids.get(object) ?? ids.set(object, certificateId(object)).get(object);

function verifies(key, object) {
  const pair = idOf(key) + idOf(object);
  if (!verified.has(pair)) verified.set(pair, verifySignature(object, importPublicKey(key)));
  return verified.get(pair);
}

const names = ({ signer, issuerName }, key) =>
  signer === undefined ? Buffer.compare(issuerName, key.subjectName) === 0 : signer === key.subject;

const digest = ({ signedBytes }) => createHash("sha256").update(signedBytes).digest("hex");
export const rank = (a, b) =>
  b.serial - a.serial || digest(a).localeCompare(digest(b)) || idOf(a).localeCompare(idOf(b));

export const within = (ranges, [first, last]) => ranges.some(([from, to]) => from <= first && last <= to);

/** A chain starts with an Entitycert and ends with its anchor. */
export function resourcesOf([first, ...above], kind) {
  const stated = first?.resources.get(kind);
  return stated === "inherit" ? resourcesOf(above, kind) : stated;
}

function fitsResources({ resources, subject }, chain) {
  const fits = ([kind, stated]) => {
    const held = resourcesOf(chain, kind);
    return held !== undefined && (stated === "inherit" || stated.every((range) => within(held, range)));
  };
  const scope = chain.map((_, index) => resourcesOf(chain.slice(index), "as")).find(Boolean);
  return [...resources].every(fits) && (!scope || within(scope, [subject, subject]));
}

function mayIssue(chain) {
  const casBelow = (index) => chain.slice(0, index).filter(({ signer, subject }) => signer !== subject);
  return chain.every(({ ca, pathLength = 99 }, index) => ca && casBelow(index).length <= pathLength);
}

export function modelKeys(all, { trustAnchors, addressAuthorities, maxDepth, allowSha1 }, now) {
  const ofKind = (kind) => all.filter((certificate) => certificate.kind === kind);
  const begun = ({ notBefore }) => notBefore <= now;
  const chains = trustAnchors.filter(begun).map((anchor) => [anchor]);
  const isLive = (chain) => chain.every(({ notAfter }) => now <= notAfter);
  const chainsBehind = (object) =>
    allowSha1 || object.digest !== "sha1"
      ? chains.filter(([key]) => names(object, key) && verifies(key, object))
      : [];
  const isSigned = (object) => chainsBehind(object).some(isLive);
  const wasSigned = (object) => chainsBehind(object).length > 0;
  const current = (asn) =>
    ofKind("as-policycert")
      .filter((policy) => policy.signer === asn && wasSigned(policy))
      .sort(rank)[0];
  const isRevoked = ({ signer, serial }) =>
    [
      ...[current(signer)?.crl].filter((crl) => crl && wasSigned(crl)),
      ...ofKind("crl").filter(isSigned),
    ].some(
      (crl) => chainsBehind(crl).some(([key]) => key.subject === signer) && crl.revoked.includes(serial),
    );
  const isProtected = ({ signer, subject }, chain) =>
    signer !== subject &&
    (trustAnchors.some((anchor) => anchor.subject === subject) ||
      (chain.length > 1 && addressAuthorities.some(({ asn }) => asn === subject)));

  const revoked = new Set();
  for (let depth = 1; depth <= maxDepth; depth++) {
    const longer = ofKind("entitycert").flatMap((certificate) => {
      const issuers = chainsBehind(certificate).filter((chain) => chain.length === depth);
      if (issuers.length > 0 && isRevoked(certificate)) revoked.add(certificate);
      if (
        revoked.has(certificate) ||
        trustAnchors.map(idOf).includes(idOf(certificate)) ||
        !begun(certificate)
      )
        return [];
      return issuers
        .filter((chain) => !chain.includes(certificate) && mayIssue(chain))
        .filter((chain) => fitsResources(certificate, chain) && !isProtected(certificate, chain))
        .map((chain) => [certificate, ...chain]);
    });
    chains.push(...longer);
  }
  return {
    keys: [...new Set(chains.filter(isLive).map(([key]) => key))],
    liveChainsBehind: (object) => chainsBehind(object).filter(isLive),
    isSigned,
    current,
  };
}
