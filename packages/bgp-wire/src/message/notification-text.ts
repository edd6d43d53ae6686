import { shutdownMessageOf } from "./notification.ts";
import { ErrorCode, type Notification } from "./protocol-error.ts";

type Names = readonly [code: string, subcodes?: Readonly<Record<number, string>>];

/** RFC 4271 §4.5, with what RFC 4486, 5492, 6608, 7313, 8538, 9234, 9384 and 9687 added. */
const NAMES: Readonly<Record<number, Names | undefined>> = {
  [ErrorCode.MessageHeader]: [
    "Message Header Error",
    { 1: "Connection Not Synchronized", 2: "Bad Message Length", 3: "Bad Message Type" },
  ],
  [ErrorCode.Open]: [
    "OPEN Message Error",
    {
      1: "Unsupported Version Number",
      2: "Bad Peer AS",
      3: "Bad BGP Identifier",
      4: "Unsupported Optional Parameter",
      6: "Unacceptable Hold Time",
      7: "Unsupported Capability",
      11: "Role Mismatch",
    },
  ],
  [ErrorCode.Update]: [
    "UPDATE Message Error",
    {
      1: "Malformed Attribute List",
      2: "Unrecognized Well-known Attribute",
      3: "Missing Well-known Attribute",
      4: "Attribute Flags Error",
      5: "Attribute Length Error",
      6: "Invalid ORIGIN Attribute",
      8: "Invalid NEXT_HOP Attribute",
      9: "Optional Attribute Error",
      10: "Invalid Network Field",
      11: "Malformed AS_PATH",
    },
  ],
  [ErrorCode.HoldTimerExpired]: ["Hold Timer Expired"],
  [ErrorCode.StateMachine]: [
    "Finite State Machine Error",
    {
      1: "Unexpected Message in OpenSent",
      2: "Unexpected Message in OpenConfirm",
      3: "Unexpected Message in Established",
    },
  ],
  [ErrorCode.Cease]: [
    "Cease",
    {
      1: "Maximum Number of Prefixes Reached",
      2: "Administrative Shutdown",
      3: "Peer De-configured",
      4: "Administrative Reset",
      5: "Connection Rejected",
      6: "Other Configuration Change",
      7: "Connection Collision Resolution",
      8: "Out of Resources",
      9: "Hard Reset",
      10: "BFD Down",
    },
  ],
  [ErrorCode.RouteRefresh]: ["ROUTE-REFRESH Message Error", { 1: "Invalid Message Length" }],
  [ErrorCode.SendHoldTimerExpired]: ["Send Hold Timer Expired"],
  [ErrorCode.Security]: ["SECURITY Message Error", { 1: "Option Exchange Failed", 2: "Malformed TLV" }],
};

const MAX_SHOWN_DATA = 32;

/** Such as `Cease: Administrative Shutdown "back at noon"`. The neighbor's words are not escaped. */
export function describeNotification(notification: Notification): string {
  const { code, subcode, data } = notification;
  const [name, subcodes] = NAMES[code] ?? [`error code ${code}`];
  const text = subcode === 0 ? name : `${name}: ${subcodes?.[subcode] ?? `subcode ${subcode}`}`;
  const message = shutdownMessageOf(notification);
  if (message !== undefined) return `${text} "${message}"`;
  if (!data?.length) return text;
  const shown = Buffer.from(data.subarray(0, MAX_SHOWN_DATA)).toString("hex");
  return `${text}, data ${shown}${data.length > MAX_SHOWN_DATA ? "..." : ""}`;
}
