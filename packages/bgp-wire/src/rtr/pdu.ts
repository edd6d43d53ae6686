// The RPKI-to-Router protocol: version 0 (RFC 6810), 1 (RFC 8210) and 2 (draft-ietf-sidrops-8210bis).
import type { Family } from "../address/address.ts";
import type { Prefix } from "../address/prefix.ts";
import { DecodeError } from "../bytes/decode-error.ts";

export const RTR_HEADER_LENGTH = 8;
/** draft-ietf-sidrops-8210bis §5.1. */
export const RTR_MAX_LENGTH = 65_535;
export const RTR_LATEST_VERSION = 2;

export const PduType = {
  serialNotify: 0,
  serialQuery: 1,
  resetQuery: 2,
  cacheResponse: 3,
  ipv4Prefix: 4,
  ipv6Prefix: 6,
  endOfData: 7,
  cacheReset: 8,
  routerKey: 9,
  errorReport: 10,
  aspa: 11,
} as const;

/** draft-ietf-sidrops-8210bis §12. */
export const RtrErrorCode = {
  corruptData: 0,
  internalError: 1,
  noDataAvailable: 2,
  invalidRequest: 3,
  unsupportedProtocolVersion: 4,
  unsupportedPduType: 5,
  withdrawalOfUnknownRecord: 6,
  duplicateAnnouncement: 7,
  unexpectedProtocolVersion: 8,
  aspaProviderListError: 9,
  transportFailure: 10,
  orderingError: 11,
  cacheRestart: 12,
  cacheShutdown: 13,
} as const;

export function describeRtrError(code: number): string {
  const name = Object.entries(RtrErrorCode).find(([, value]) => value === code)?.[0];
  return name?.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`) ?? `error ${code}`;
}

/** In seconds (RFC 8210 §6). */
export interface RtrTimers {
  readonly refresh: number;
  readonly retry: number;
  readonly expire: number;
}

export const RTR_DEFAULT_TIMERS: RtrTimers = { refresh: 3600, retry: 600, expire: 7200 };

export interface RtrPrefix {
  readonly type: "prefix";
  readonly announce: boolean;
  readonly prefix: Prefix;
  readonly maxLength: number;
  readonly asn: number;
}

export interface RtrAspa {
  readonly type: "aspa";
  readonly announce: boolean;
  readonly customer: number;
  readonly providers: readonly number[];
  /** Only in the layout of early revisions of the draft, which had a record for each family. */
  readonly family?: Family;
}

export interface RtrErrorReport {
  readonly type: "error-report";
  readonly code: number;
  readonly erroneousPdu: Uint8Array;
  readonly text: string;
}

export type RtrPdu =
  | { readonly type: "serial-notify"; readonly session: number; readonly serial: number }
  | { readonly type: "serial-query"; readonly session: number; readonly serial: number }
  | { readonly type: "reset-query" }
  | { readonly type: "cache-response"; readonly session: number }
  // Version 0 carries no timers, and is read as having the defaults.
  | { readonly type: "end-of-data"; readonly session: number; readonly serial: number; timers: RtrTimers }
  | { readonly type: "cache-reset" }
  // The key is for BGPsec, and is not read.
  | { readonly type: "router-key" }
  | RtrPrefix
  | RtrAspa
  | RtrErrorReport;

/** A PDU that is malformed or out of place, with the code of the Error Report that answers it. */
export class RtrError extends DecodeError {
  override name = "RtrError";
  readonly code: number;

  constructor(code: number, problem: string) {
    super("RTR PDU", 0, problem);
    this.message = problem;
    this.code = code;
  }
}
