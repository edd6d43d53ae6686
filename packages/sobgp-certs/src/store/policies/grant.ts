import type { Authcert } from "../../formats/authcert.ts";
import type { AuthcertEntry, PrefixPolicyEntry } from "../entry.ts";
import type { Signature } from "../signatures/signature.ts";
import type { Fault } from "../verdict.ts";

const NO_GRANTS: readonly Grant[] = [];

/** An Authcert as one PrefixPolicycert carries it, or as it was loaded on its own. */
export class Grant {
  readonly authcert: Authcert;
  readonly signature: Signature;
  readonly carrier: PrefixPolicyEntry | AuthcertEntry;
  counts = false;
  /** Undefined too while its carrier does not let it count. */
  fault: Fault | undefined;
  /** The grants through which its signer holds its blocks, if not by authority or resources. */
  basis = NO_GRANTS;
  /** While it counts: how many Authcerts make up its longest line of bases, itself included. */
  depth = 0;
  /** Those that have this one in their basis. */
  dependents: Set<Grant> | undefined;
  /** Whether the table of blocks lists it. */
  listed = false;

  constructor(authcert: Authcert, signature: Signature, carrier: PrefixPolicyEntry | AuthcertEntry) {
    this.authcert = authcert;
    this.signature = signature;
    this.carrier = carrier;
  }

  /** It can count only on its own, or in a sound policy of one of its originators. */
  get isCarried(): boolean {
    const { carrier } = this;
    if (!carrier.isHeld) return false;
    if (!("ownFault" in carrier)) return true;
    return carrier.ownFault === undefined && this.authcert.originators.includes(carrier.certificate.signer);
  }
}
