// Which certificates a Request asks for: conditions of one type are alternatives, and all types must hold (ng §5.3).
import {
  type Address,
  type CertificateRequest,
  compareAddresses,
  containsAddress,
  type Prefix,
} from "@sobgp/bgp-wire";
import type { CarriedCertificate } from "../carried.ts";

/** One Request may list thousands of conditions, so none of them is searched linearly. */
export function requestMatcher(request: CertificateRequest): (certificate: CarriedCertificate) => boolean {
  const origins = new Set(request.origins);
  const signers = new Set(request.signers);
  const addresses = [...request.addresses].sort(compareAddresses);
  const ascending = (a: bigint, b: bigint): number => Number(a - b);
  const first = [...request.firstSerials].sort(ascending).at(0);
  const last = [...request.lastSerials].sort(ascending).at(-1);
  return (certificate) => {
    const { kind, signer, serial } = certificate;
    if (request.kind !== "any" && request.kind !== kind) return false;
    if (origins.size > 0 && !origins.has(kind === "entitycert" ? certificate.subject : signer)) return false;
    if ((first !== undefined && serial < first) || (last !== undefined && serial > last)) return false;
    const authcerts = kind === "prefix-policycert" ? certificate.authcerts : [];
    if (signers.size > 0 && !signers.has(signer) && !authcerts.some((inner) => signers.has(inner.signer))) {
      return false;
    }
    return (
      addresses.length === 0 ||
      authcerts.some(({ blocks }) => blocks.some((block) => holdsAny(block, addresses)))
    );
  };
}

function holdsAny(block: Prefix, sorted: readonly Address[]): boolean {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (compareAddresses(sorted[middle], block) < 0) low = middle + 1;
    else high = middle;
  }
  return low < sorted.length && containsAddress(block, sorted[low]);
}
