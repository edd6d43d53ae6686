import { addressBits } from "@sobgp/bgp-wire";
import {
  type AuthorizedBlock,
  inSlices,
  type RpkiDatabase,
  type Steps,
  type Vrp,
  type VrpSet,
  VrpSetBuilder,
} from "@sobgp/sobgp-certs";

/** The soBGP authorizations as VRPs, together with those of the RPKI if it is given. */
export function* servedVrps(blocks: Iterable<AuthorizedBlock>, rpki?: RpkiDatabase): Steps<VrpSet> {
  const builder = new VrpSetBuilder();
  yield* inSlices(blocks, (block) => {
    for (const vrp of vrpsOfBlock(block)) builder.add(vrp);
  });
  if (rpki) yield* rpki.visitVrps((vrp) => builder.add(vrp));
  return yield* builder.finish();
}

/** The nearest that VRPs come to an authorization. docs/rpki.md says what they leave out. */
function vrpsOfBlock({ prefix, originators }: AuthorizedBlock): Vrp[] {
  const bits = addressBits(prefix.family);
  return originators.map(({ asn, policy }) => {
    const maxLength = Math.min(policy?.maxLength ?? bits, bits);
    // No route of this origin is short enough, yet the block must still make the others invalid.
    if (maxLength < prefix.length) return { prefix, maxLength: prefix.length, asn: 0 };
    return { prefix, maxLength, asn };
  });
}
