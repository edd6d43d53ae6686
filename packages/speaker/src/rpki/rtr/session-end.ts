// What the end of an RTR session means for the next one, and for the data that it brought.
import { describeRtrError, RtrError, RtrErrorCode, type RtrErrorReport } from "@sobgp/bgp-wire";

export interface SessionEnd {
  readonly reason: string;
  /** Whether the cache's data must go at once, rather than when it expires. */
  readonly flush: boolean;
  /** A lower version that is worth trying at once. */
  readonly stepDownTo?: number;
}

/** The cache changed its Session ID within a session, which voids its data (RFC 8210 §5.1). */
export class SessionMismatchError extends RtrError {
  constructor(expected: number, received: number) {
    super(RtrErrorCode.corruptData, `the session ID changed from ${expected} to ${received}`);
  }
}

export interface Negotiation {
  readonly version: number;
  /** Whether the cache has answered a query, which fixes the version. */
  readonly settled: boolean;
}

const NOT_FATAL: readonly number[] = [
  RtrErrorCode.noDataAvailable,
  RtrErrorCode.unsupportedProtocolVersion,
  RtrErrorCode.cacheRestart,
];

/** From version 2 on, every fatal error voids the data (draft-ietf-sidrops-8210bis §12). */
function flushes({ version, settled }: Negotiation, code: number): boolean {
  return settled && version >= 2 && !NOT_FATAL.includes(code);
}

export function endByReport(negotiation: Negotiation, report: RtrErrorReport, version: number): SessionEnd {
  const { code, text } = report;
  const detail = text === "" ? "" : `: ${JSON.stringify(text.slice(0, 200))}`;
  const reason = `the cache reports ${describeRtrError(code)}${detail}`;
  const isBusy = code === RtrErrorCode.noDataAvailable || code === RtrErrorCode.cacheRestart;
  // Older caches refuse a version that they do not know with all sorts of codes (RFC 8210 §7).
  const stepDownTo = isBusy ? undefined : lowerVersion(negotiation, version);
  return { reason, flush: flushes(negotiation, code), stepDownTo };
}

export function endByFault(negotiation: Negotiation, error: RtrError): SessionEnd {
  // An update that is over our limit casts no doubt on those before it.
  const isOurs = error.code === RtrErrorCode.internalError;
  const flush = error instanceof SessionMismatchError || (!isOurs && flushes(negotiation, error.code));
  return { reason: `bad data from the cache: ${error.message}`, flush };
}

/** Some caches just hang up on a version that they do not know (RFC 8210 §7). */
export function endByLoss(negotiation: Negotiation, reason: string, wasConnected: boolean): SessionEnd {
  return { reason, flush: false, stepDownTo: wasConnected ? lowerVersion(negotiation) : undefined };
}

function lowerVersion({ version, settled }: Negotiation, offered = version): number | undefined {
  return settled || version === 0 ? undefined : Math.min(offered, version - 1);
}
