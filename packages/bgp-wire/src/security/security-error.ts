import { ErrorCode, type Notification } from "../message/protocol-error.ts";

/** The draft names the first (ng §4.3); the second is our choice (docs/protocol.md). */
export const SecurityError = {
  OptionExchange: { code: ErrorCode.Security, subcode: 1 },
  Framing: { code: ErrorCode.Security, subcode: 2 },
} as const satisfies Record<string, Notification>;
