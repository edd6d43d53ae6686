import { SecurityOption } from "@sobgp/bgp-wire";
import type { ExchangeCounts } from "../intake/counts.ts";
import type { Inbox } from "../intake/inbox.ts";
import type { Exchange } from "./exchange.ts";

export type OptionName = "certificates-first" | "validated-only" | "none";

/** The counts run from the start of the speaker, across sessions. */
export interface ExchangeStatus {
  readonly state: "down" | "options" | "open";
  /** What the neighbor has agreed to do for us, and we for it. */
  readonly options: { readonly ours: OptionName; readonly theirs: OptionName } | undefined;
  /** Whether it is being read slowly, for `limits.signatureChecksPerSecond`. */
  readonly throttled: boolean;
  readonly counts: Readonly<ExchangeCounts>;
  /** The latest certificates that did not fit this session's messages. */
  readonly tooBig: readonly string[];
}

export function exchangeStatus(inbox: Inbox, exchange: Exchange | undefined): ExchangeStatus {
  const sender = exchange?.sender;
  const stateWithoutSender = exchange === undefined ? "down" : "options";
  return {
    state: sender === undefined ? stateWithoutSender : "open",
    options: sender &&
      exchange && { ours: nameOf(exchange.options.asked), theirs: nameOf(exchange.options.granted) },
    throttled: inbox.checks.delay() > 0,
    counts: { ...inbox.counts },
    tooBig: [...(sender?.tooBig ?? [])],
  };
}

function nameOf([code]: readonly number[]): OptionName {
  if (code === undefined) return "none";
  return code === SecurityOption.CertificatesFirst ? "certificates-first" : "validated-only";
}
