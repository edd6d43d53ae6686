// The trust rules once more, as slowly and plainly as possible, for the store to be compared with.
// It knows nothing of resources, path lengths or expiry, which have tests of their own.
import { createHash } from "node:crypto";
import { covers, formatPrefix } from "@sobgp/bgp-wire";
import { certificateId, importPublicKey, isListedValid, verifySignature } from "../src/index.ts";

const verified = new Map();
const ids = new WeakMap();
const idOf = (certificate) =>
  ids.get(certificate) ?? ids.set(certificate, certificateId(certificate)).get(certificate);

function signs(key, object, signer = object.signer) {
  if (key.subject !== signer) return false;
  const pair = idOf(key) + idOf(object);
  if (!verified.has(pair)) verified.set(pair, verifySignature(object, importPublicKey(key)));
  return verified.get(pair);
}

const digest = ({ signedBytes }) => createHash("sha256").update(signedBytes).digest("hex");
const rank = (a, b) =>
  b.serial - a.serial || digest(a).localeCompare(digest(b)) || idOf(a).localeCompare(idOf(b));
const allows = (list, { serial }) => list === undefined || isListedValid(list, serial);
const blocksOf = (policy) => policy.authcerts.flatMap(({ blocks }) => blocks.map(formatPrefix));

export function modelOf(all, { trustAnchors, addressAuthorities, maxDepth }) {
  const ofKind = (kind) => all.filter((certificate) => certificate.kind === kind);
  const isAuthority = (asn) => addressAuthorities.some((authority) => authority.asn === asn);
  const keys = [...trustAnchors];
  const isSigned = (object, signer) => keys.some((key) => signs(key, object, signer));
  const current = (asn) =>
    ofKind("as-policycert")
      .filter((policy) => policy.signer === asn && isSigned(policy))
      .sort(rank)[0];

  const revoked = new Set();
  for (let depth = 1, above = trustAnchors; depth <= maxDepth; depth++) {
    const parents = above;
    above = ofKind("entitycert").filter((certificate) => {
      const { signer, subject, serial } = certificate;
      const issuers = parents.filter((key) => signs(key, certificate));
      if (keys.includes(certificate) || issuers.length === 0) return false;
      const lists = [current(signer)?.crl, ...ofKind("crl")].filter(
        (crl) => crl?.signer === signer && isSigned(crl),
      );
      if (lists.some((crl) => crl.revoked.includes(serial))) revoked.add(certificate);
      const isProtected =
        trustAnchors.some((anchor) => anchor.subject === subject) || (isAuthority(subject) && depth > 1);
      return (
        !revoked.has(certificate) && issuers.some(({ ca }) => ca) && (signer === subject || !isProtected)
      );
    });
    keys.push(...above);
  }

  const signed = ofKind("prefix-policycert").filter((policy) => isSigned(policy));
  const discards = (a, b) =>
    a !== b &&
    a.signer === b.signer &&
    rank(a, b) < 0 &&
    blocksOf(a).some((block) => blocksOf(b).includes(block));
  const sound = signed.filter(
    (policy) =>
      !signed.some((other) => discards(other, policy)) &&
      allows(current(policy.signer)?.policyValidity, policy),
  );
  const own = (policy) => policy.authcerts.filter(({ originators }) => originators.includes(policy.signer));
  const offered = [...ofKind("authcert"), ...sound.flatMap(own)];
  const counting = [];
  const holds = (asn, block) =>
    counting.some(
      ({ originators, blocks }) => originators.includes(asn) && blocks.some((outer) => covers(outer, block)),
    );
  const counts = (authcert) => {
    const { signer, originators, blocks } = authcert;
    const isHeld =
      isAuthority(signer) || (!originators.includes(signer) && blocks.every((block) => holds(signer, block)));
    return isHeld && isSigned(authcert) && allows(current(signer)?.authcertValidity, authcert);
  };
  for (const _round of offered)
    counting.push(...offered.filter((authcert) => !counting.includes(authcert) && counts(authcert)));

  const policies = sound.filter((policy) => own(policy).some((authcert) => counting.includes(authcert)));
  const blocks = {};
  for (const { originators, blocks: granted } of counting) {
    for (const block of granted.map(formatPrefix)) {
      for (const asn of originators) {
        const has = (authcert) =>
          counting.includes(authcert) && authcert.blocks.map(formatPrefix).includes(block);
        const { policy } = policies.find((each) => each.signer === asn && own(each).some(has)) ?? {};
        blocks[block] = { ...blocks[block], [asn]: policy };
      }
    }
  }
  const valid = [
    ...keys,
    ...policies,
    ...ofKind("as-policycert").filter((policy) => current(policy.signer) === policy),
    ...ofKind("authcert").filter((authcert) => counting.includes(authcert)),
    ...ofKind("crl").filter((crl) => isSigned(crl)),
  ];
  return { valid: valid.map(idOf).sort(), blocks, current };
}
