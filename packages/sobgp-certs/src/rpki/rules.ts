import { DecodeError } from "@sobgp/bgp-wire";

/** `rfc6487` is what registries issue today; `draft` is draft-ietf-sidr-res-certs-08. */
export type Profile = "rfc6487" | "draft";

/** An object that breaks a rule of the resource PKI. The message ends with where the rule is written. */
export class RuleError extends DecodeError {
  override name = "RuleError";

  constructor(problem: string, rule?: string) {
    super("RPKI object", 0, problem);
    this.message = rule === undefined ? problem : `${problem} (${rule})`;
  }
}

export function demand(holds: unknown, problem: string, rule: string): asserts holds {
  if (!holds) throw new RuleError(problem, rule);
}

/** Runs a check, and says in its complaint which certificate or file was at fault. */
export function blaming<T>(culprit: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof DecodeError ? new RuleError(`${culprit}: ${error.message}`) : error;
  }
}

/** The complaint of a check, or undefined if it has none. */
export function complaintOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof DecodeError) return error.message;
    throw error;
  }
}

/** Where RFC 6487 and the draft deal with each topic. */
const SECTIONS = {
  fields: ["4", "3"],
  version: ["4.1", "3.1"],
  serial: ["4.2", "3.2"],
  algorithm: ["4.3", "3.3"],
  issuer: ["4.4", "3.4"],
  subject: ["4.5", "3.5"],
  validity: ["4.6", "3.6"],
  key: ["4.7", "3.8"],
  extensions: ["4.8", "3.9"],
  basicConstraints: ["4.8.1", "3.9.1"],
  subjectKeyIdentifier: ["4.8.2", "3.9.2"],
  authorityKeyIdentifier: ["4.8.3", "3.9.3"],
  keyUsage: ["4.8.4", "3.9.4"],
  extendedKeyUsage: ["4.8.5", "3"],
  crlDistributionPoints: ["4.8.6", "3.9.5"],
  authorityInfoAccess: ["4.8.7", "3.9.6"],
  subjectInfoAccess: ["4.8.8", "3.9.7"],
  certificatePolicies: ["4.8.9", "3.9.8"],
  ipAddrBlocks: ["4.8.10", "3.9.9"],
  autonomousSysIds: ["4.8.11", "3.9.10"],
  crl: ["5", "4"],
  path: ["7.2", "6.3"],
} as const;
export type Topic = keyof typeof SECTIONS;

export function cite(profile: Profile, topic: Topic): string {
  const [rfc, draft] = SECTIONS[topic];
  return profile === "draft" ? draftSection(draft) : `RFC 6487 §${rfc}`;
}

export function draftSection(number: string): string {
  return `draft-ietf-sidr-res-certs-08 §${number}`;
}

export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(".000Z", "Z");
}
