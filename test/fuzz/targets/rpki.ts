// The objects of the resource PKI, decoded and then validated under both profiles.
import assert from "node:assert";
import { sign } from "node:crypto";
import { DecodeError, parsePrefix } from "@sobgp/bgp-wire";
import { AccessMethod, decodeRpkiObject, PathValidator, signResourceRequest } from "@sobgp/sobgp-certs";
import * as der from "../../../packages/sobgp-certs/src/der/writer.ts";
import { anchor, Ca, EE_KEY, SETTINGS } from "../../../packages/sobgp-certs/test/rpki/pki.ts";
import { describeRpkiObject } from "../../../packages/speaker/src/inspect/rpki-objects.ts";
import { derTree } from "../mutation/shapes.ts";
import { frame, leaf, mutator } from "../mutation/tree.ts";

/** Signing costs as much as a hundred other inputs. */
const SHARE_SIGNED_AGAIN = 0.005;

/** Each seed lists its `signedParts`, all of which an input must still hold if it is to be valid. */
function rpkiTarget(seeds, next) {
  const chain = { anchors: [decodeRpkiObject(anchor.certificate)], certificates: [], crls: [] };
  const validators = ["rfc6487", "draft"].map(
    (profile) => new PathValidator(chain, { ...SETTINGS, profile }),
  );
  for (const { tree } of seeds)
    assert.equal(validators[0].judge(decodeRpkiObject(tree.bytes)).reason, undefined);
  return {
    next,
    refusal: DecodeError,
    check({ bytes, isSignedAgain }, dice) {
      const object = decodeRpkiObject(bytes);
      return () => {
        if (dice.chance(0.1)) describeRpkiObject(object);
        if (dice.pick(validators).judge(object).reason !== undefined || isSignedAgain) return;
        const isGenuine = seeds.some(({ signedParts }) => signedParts.every((part) => bytes.includes(part)));
        assert(isGenuine, "it was changed, and is still valid");
      };
    },
  };
}

export function resourceCertificates() {
  const child = new Ca("child", 1, anchor, {
    resources: ["10.1.0.0/16", "10.3.0.1-10.3.0.9", "ipv6:inherit", "AS64500"],
  });
  const access = [
    { method: AccessMethod.caRepository, uri: child.folder },
    { method: AccessMethod.rpkiManifest, uri: `${child.folder}ca.mft` },
  ];
  const objects = [
    child.certificate,
    anchor.certificate,
    anchor.crl([900n, 901n]),
    signResourceRequest(access, EE_KEY),
  ];
  const seeds = objects
    .map((bytes) => derTree(bytes))
    .map((tree) => ({ tree, signedParts: [tree.children[0].bytes] }));
  const next = mutator(seeds);
  return rpkiTarget(seeds, (dice) => {
    const input = next(dice);
    const [body, algorithm] = input.tree.children;
    if (algorithm === undefined || !dice.chance(SHARE_SIGNED_AGAIN)) return input;
    const signature = leaf(der.bitString(sign("sha256", body.bytes, anchor.privateKey)));
    const { bytes } = frame([body, algorithm, signature], input.tree.head, input.tree.header);
    return { bytes, isSignedAgain: true };
  });
}

export function cms() {
  const objects = [
    anchor.roa(),
    anchor.manifest({ "a.roa": Buffer.of(1), "ca.crl": Buffer.of(2) }),
    anchor.sign({ kind: "aspa", customer: 64500, providers: [64501, 64502] }),
    anchor.sign({
      kind: "boa",
      asRanges: [[64500, 64502]],
      prefixes: ["10.9.0.0/16", "2001:db8:9::/48"].map(parsePrefix),
    }),
  ];
  const seeds = objects.flatMap((bytes) => {
    const [, , content, certificates, signers] = derTree(bytes).children[1].children[0].children;
    const signedParts = [
      content.children[1].children[0].children.at(-1),
      certificates.children[0].children[0],
      signers.children[0].children[3],
    ].map((node) => node.bytes);
    return [0, 0, 3].map((berDepth) => ({ tree: derTree(bytes, berDepth), signedParts }));
  });
  return rpkiTarget(seeds, mutator(seeds));
}
