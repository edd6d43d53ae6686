// The trust rules once more, as slowly and plainly as possible, for the store to be compared with.
// It remembers nothing, and so treats every certificate as one that the operator supplied.
import { covers, formatPrefix } from "@sobgp/bgp-wire";
import { isListedValid } from "../../src/index.ts";
import { rangeOfPrefix } from "../../src/resources/resources.ts";
import { idOf, modelKeys, rank, resourcesOf, within } from "./model-keys.ts";

const allows = (list, { serial }) => list === undefined || isListedValid(list, serial);
const blocksOf = (policy) => policy.authcerts.flatMap(({ blocks }) => blocks.map(formatPrefix));

export function modelOf(all, settings, now) {
  const ofKind = (kind) => all.filter((certificate) => certificate.kind === kind);
  const { keys, liveChainsBehind, isSigned, current } = modelKeys(all, settings, now);
  const isAuthority = (signer, block) =>
    settings.addressAuthorities.some(
      ({ asn, prefixes }) => asn === signer && (!prefixes || prefixes.some((outer) => covers(outer, block))),
    );
  const hasResources = (authcert, block) =>
    liveChainsBehind(authcert).some((chain) =>
      within(resourcesOf(chain, `ipv${block.family}`) ?? [], rangeOfPrefix(block)),
    );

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
    const isHeld = blocks.every(
      (block) =>
        isAuthority(signer, block) ||
        (!originators.includes(signer) && (holds(signer, block) || hasResources(authcert, block))),
    );
    return isHeld && isSigned(authcert) && allows(current(signer)?.authcertValidity, authcert);
  };
  // Each round adds those whose shortest chain is one longer.
  for (let round = 0; round < settings.limits.delegationDepth; round++)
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
    ...ofKind("as-policycert").filter((policy) => current(policy.signer) === policy && isSigned(policy)),
    ...ofKind("authcert").filter((authcert) => counting.includes(authcert)),
    ...ofKind("crl").filter((crl) => isSigned(crl)),
  ];
  const transitOf = (asn) => (valid.includes(current(asn)) ? current(asn).transit.toSorted() : []);
  return { valid: valid.map(idOf).sort(), blocks, transitOf };
}
