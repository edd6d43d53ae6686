import { ErrorCode, ProtocolError } from "../message/protocol-error.ts";

/** RFC 4271 §6.2, RFC 5492 §5 and RFC 9234 §4.2. */
export const OpenSubcode = {
  Malformed: 0,
  Version: 1,
  PeerAs: 2,
  Identifier: 3,
  Parameter: 4,
  HoldTime: 6,
  Capability: 7,
  RoleMismatch: 11,
} as const;

/** Where each field starts in the body of an OPEN. */
const OFFSETS = { version: 0, AS: 1, "hold time": 3, identifier: 5, parameters: 9 } as const;

export function openError(
  subcode: number,
  field: keyof typeof OFFSETS,
  problem: string,
  data?: Uint8Array,
): ProtocolError {
  return new ProtocolError({ code: ErrorCode.Open, subcode, data }, `OPEN ${field}`, OFFSETS[field], problem);
}
