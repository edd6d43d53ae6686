// Requests for a certificate, which a CA takes from strangers: PKCS#10 of both PKIs, and CRMF.
import assert from "node:assert";
import { sign } from "node:crypto";
import { DecodeError } from "@sobgp/bgp-wire";
import {
  decodeEntitycertRequest,
  readResourceRequest,
  signEntitycertRequest,
  signResourceRequest,
} from "@sobgp/sobgp-certs";
import * as der from "../../../packages/sobgp-certs/src/der/writer.ts";
import { testKey } from "../../../packages/sobgp-certs/test/world.ts";
import { derTree } from "../mutation/shapes.ts";
import { mutator } from "../mutation/tree.ts";

/** We write no CRMF, so this one is put together from the parts of a PKCS#10 request (RFC 4211 §3, §5). */
function crmfLike(pkcs10, key) {
  const [body, algorithm] = pkcs10.children;
  const [, subject, publicKey, attributes] = body.children;
  const extensions = attributes.children[0].children[1].children[0];
  const retagged = (tag, { children }) =>
    der.list(
      children.map(({ bytes }) => bytes),
      tag,
    );
  const template = der.sequence(
    der.integer(2, 0x80),
    der.tagged(0xa5, subject.bytes),
    retagged(0xa6, publicKey),
    retagged(0xa9, extensions),
  );
  const request = der.sequence(der.integer(1), template);
  const proof = der.tagged(0xa1, algorithm.bytes, der.bitString(sign("sha256", request, key)));
  return { tree: derTree(der.sequence(der.sequence(request, proof))), signedBytes: request };
}

export function requests() {
  const key = testKey(0);
  const [sobgp, resource] = [signEntitycertRequest(64511, key), signResourceRequest([], key)]
    .map((bytes) => derTree(bytes))
    .map((tree) => ({ tree, signedBytes: tree.children[0].bytes }));
  const seeds = [sobgp, resource, crmfLike(resource.tree, key)];
  const provesPossession = (bytes, seed) =>
    seed === sobgp ? decodeEntitycertRequest(bytes).provesPossession : Boolean(readResourceRequest(bytes));
  for (const seed of seeds) assert(provesPossession(seed.tree.bytes, seed));
  return {
    next: mutator(seeds),
    refusal: DecodeError,
    check({ bytes, seed }) {
      if (!provesPossession(bytes, seed)) return undefined;
      return () =>
        assert(
          seeds.some(({ signedBytes }) => bytes.includes(signedBytes)),
          "it was changed, and still proves possession",
        );
    },
  };
}
