// A certificate travels whole in one SECURITY message.
import { certificateRoom, MAX_EXTENDED_MESSAGE_LENGTH, MAX_MESSAGE_LENGTH } from "@sobgp/bgp-wire";
import { KIND_NAMES } from "@sobgp/sobgp-certs";
import type { Authority } from "./authority.ts";
import { CaRefusal } from "./refusal.ts";

/** What a PrefixPolicycert with no policy, signed by a 2,048-bit key, adds to its Authcert. */
const SMALLEST_CARRIER = 296;

export function checkSizes(ca: Authority): void {
  for (const { action, certificate } of ca.changes) {
    if (action !== "issued") continue;
    const isCarried = certificate.kind === "authcert";
    const size = certificate.bytes.length + (isCarried ? SMALLEST_CARRIER : 0);
    const subject = `${KIND_NAMES[certificate.kind]} ${certificate.serial} takes ${size} octets${isCarried ? " once it is in a PrefixPolicycert" : ""}`;
    if (size > certificateRoom(MAX_EXTENDED_MESSAGE_LENGTH)) {
      throw new CaRefusal(`${subject}, too many for any BGP message`);
    }
    if (size > certificateRoom(MAX_MESSAGE_LENGTH)) {
      ca.warnings.push(
        `${subject}, too many for a 4,096-octet message: it reaches only neighbours with extended messages (RFC 8654)`,
      );
    }
  }
}
