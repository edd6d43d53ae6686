// soBGP certificates. What decodes is also shown as `cert inspect` would, and tried against the signer's key.
import assert from "node:assert";
import { createPublicKey, sign } from "node:crypto";
import { DecodeError } from "@sobgp/bgp-wire";
import { decodeCertificate, validityListOf, verifySignature } from "@sobgp/sobgp-certs";
import { TestStore } from "../../../packages/sobgp-certs/test/store/test-store.ts";
import { World } from "../../../packages/sobgp-certs/test/world.ts";
import { describeCertificate } from "../../../packages/speaker/src/inspect/sobgp-objects.ts";
import { certificateTree, derTree } from "../mutation/shapes.ts";
import { mutator } from "../mutation/tree.ts";

/** Signing costs as much as a hundred other inputs. */
const SHARE_SIGNED_AGAIN = 0.005;

const world = new World({ poolSize: 1 });
const same = (a, b) => Buffer.compare(a, b) === 0;

function certificateTarget(certificates, treeOf) {
  const privateKey = world.key(1);
  const publicKey = createPublicKey(privateKey);
  const anchor = world.anchor(1, { resources: ["AS1-AS99", "10.0.0.0/8", "2001:db8::/32"] });
  const member = world.entitycert(1, 2, { ca: true });
  return {
    next: mutator(certificates.map((certificate) => ({ certificate, tree: treeOf(certificate.bytes) }))),
    refusal: DecodeError,
    check({ bytes, seed: { certificate: original } }, dice) {
      const certificate = decodeCertificate(bytes);
      return () => {
        const { kind, signedBytes, signature, digest } = certificate;
        // A graft may have turned it into another of the seeds.
        const isGenuine = [original, ...certificates].some(
          (each) => each.kind === kind && same(each.signedBytes, signedBytes),
        );
        if (isGenuine) return;
        describeCertificate(certificate);
        assert(!verifySignature(certificate, publicKey), "it was changed, and still verifies");
        if (digest === undefined || signature.length !== 256 || !dice.chance(SHARE_SIGNED_AGAIN)) return;
        // A member with a valid key can sign anything, and the store must judge that too.
        const signed = Buffer.concat([bytes.subarray(0, -256), sign(digest, signedBytes, privateKey)]);
        new TestStore([anchor]).give([member, ...certificates, decodeCertificate(signed)]);
      };
    },
  };
}

export function tlv() {
  const url = "https://pki.example.net/as2";
  const references = [{ issuer: 1, serial: 2 }];
  const grant = world.authcert(1, [2, 3], ["10.2.0.0/16", "2001:db8:2::/48"], {
    entitycertUrl: url,
    validityListUrl: url,
    references,
  });
  const policy = {
    pathCheck: true,
    secondHopCheck: true,
    maxLength: 24,
    mustInclude: [4],
    orInclude: [5, 6],
  };
  const lists = { authcertValidity: validityListOf(1, 99, [7]), policyValidity: validityListOf(1, 99, [8]) };
  const certificates = [
    grant,
    world.prefixPolicy(2, grant, policy, { digest: "sha256" }),
    world.prefixPolicy(2, world.authcert(1, 2, "10.3.0.0/16")),
    world.asPolicy(2, { transit: [4, 5], nonTransit: [6], latestUrl: url, references, ...lists }),
    world.asPolicy(1, { crl: world.crl(1, [77]) }),
  ];
  return certificateTarget(certificates, certificateTree);
}

export function x509() {
  const resources = ["AS3", "AS10-AS20", "10.1.0.0/16", "10.3.0.1-10.3.0.9", "ipv6:inherit"];
  const certificates = [
    world.entitycert(1, 3, { ca: true, pathLength: 1, resources }),
    world.entitycert(2, 4, { digest: "sha256" }),
    world.crl(1, [77, 78]),
  ];
  return certificateTarget(certificates, (bytes) => derTree(bytes));
}
