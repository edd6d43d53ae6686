import { DecodeError } from "../bytes/decode-error.ts";

/** RFC 4271 §4.5, RFC 7313 §5 and RFC 9687. soBGP was never assigned a code; 250 is our choice. */
export const ErrorCode = {
  MessageHeader: 1,
  Open: 2,
  Update: 3,
  HoldTimerExpired: 4,
  StateMachine: 5,
  Cease: 6,
  RouteRefresh: 7,
  SendHoldTimerExpired: 8,
  Security: 250,
} as const;

export interface Notification {
  readonly code: number;
  readonly subcode: number;
  readonly data?: Uint8Array;
}

/** A fault in a neighbor's message that ends the session, with the NOTIFICATION that says so. */
export class ProtocolError extends DecodeError {
  override name = "ProtocolError";
  readonly notification: Notification;

  constructor(notification: Notification, field: string, offset: number, problem: string) {
    super(field, offset, problem);
    this.notification = notification;
  }
}
