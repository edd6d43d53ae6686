// A certificate travels whole in one SECURITY message.
import { HEADER_LENGTH, MAX_EXTENDED_MESSAGE_LENGTH, MAX_MESSAGE_LENGTH } from "@sobgp/bgp-wire";
import { KIND_NAMES } from "@sobgp/sobgp-certs";
import type { Authority } from "./authority.ts";
import { CaRefusal } from "./refusal.ts";

/** The BGP header, and the type and length of the TLV around the certificate. */
const OVERHEAD = HEADER_LENGTH + 4;

export function checkSizes(ca: Authority): void {
  for (const { action, certificate } of ca.changes) {
    if (action !== "issued") continue;
    const size = certificate.bytes.length;
    const subject = `${KIND_NAMES[certificate.kind]} ${certificate.serial} takes ${size} octets`;
    if (size + OVERHEAD > MAX_EXTENDED_MESSAGE_LENGTH) {
      throw new CaRefusal(`${subject}, too many for any BGP message`);
    }
    if (size + OVERHEAD > MAX_MESSAGE_LENGTH) {
      ca.warnings.push(
        `${subject}, too many for a 4,096-octet message: it reaches only neighbours with extended messages (RFC 8654)`,
      );
    }
  }
}
