// Certificates that are judged together, and what each then means for the source that sent it.
import { DecodeError } from "@sobgp/bgp-wire";
import { CertificateStore, certificateId, KIND_NAMES, type StoredCertificate } from "@sobgp/sobgp-certs";
import type { Limits } from "../../config/config.ts";
import { ArchiveError } from "../archive/archive-error.ts";
import { type CarriedCertificate, costOf } from "../carried.ts";
import { decodeWithin } from "../file-content.ts";
import type { Holdings } from "../holdings.ts";
import { nameOf } from "../names.ts";
import type { Arrival, Inbox } from "./inbox.ts";

/** They are not signed, so anybody could pad a good certificate with them until it is too big to pass on. */
const MAX_REFERENCES = 32;

interface Delivery {
  readonly inbox: Inbox;
  readonly arrival: Arrival;
  readonly entry: StoredCertificate;
  readonly isNew: boolean;
}

export class Batch {
  cost = 0;
  readonly #limits: Limits;
  readonly #parts = new Map<Inbox, readonly Arrival[]>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  add(inbox: Inbox, arrivals: readonly Arrival[]): void {
    this.#parts.set(inbox, arrivals);
    for (const { bytes } of arrivals) this.cost += costOf(bytes);
  }

  async judge(holdings: Holdings): Promise<void> {
    try {
      await this.#judge(holdings, this.#decode(holdings.store));
    } finally {
      for (const [inbox, arrivals] of this.#parts) inbox.judged(arrivals.length);
    }
  }

  async #judge(holdings: Holdings, deliveries: readonly Delivery[]): Promise<void> {
    const candidates = deliveries.filter(({ isNew }) => isNew).map(({ entry }) => entry);
    try {
      await holdings.admit(candidates);
    } catch (error) {
      if (!(error instanceof ArchiveError)) throw error;
      for (const { inbox, entry } of deliveries) {
        inbox.checks.charge(costOf(entry.certificate.bytes));
        if (holdings.store.get(entry.id) === undefined) inbox.countUnstored();
      }
      return;
    }
    // Before anything is flooded, so that none goes back to where it came from.
    const repeated = deliveries.map(({ arrival, entry }) => arrival.reader?.crossed(entry.slot) ?? false);
    const { dropped } = candidates.length > 0 ? await holdings.settle() : { dropped: [] };
    const replacers = new Set(
      dropped
        .filter(({ fault }) => fault?.code === "superseded")
        .map(({ certificate }) => certificate.signer),
    );
    deliveries.forEach((delivery, index) => {
      const { inbox, entry, isNew } = delivery;
      const isUseful = isNew
        ? entry.status === "valid" && !replacers.has(entry.certificate.signer)
        : !repeated[index];
      if (!isUseful) inbox.checks.charge(costOf(entry.certificate.bytes));
      report(delivery);
    });
  }

  #decode(store: CertificateStore): Delivery[] {
    const deliveries: Delivery[] = [];
    const fresh = new Map<string, StoredCertificate>();
    for (const [inbox, arrivals] of this.#parts) {
      for (const arrival of arrivals) {
        try {
          const certificate = decodeArrival(arrival, this.#limits);
          const id = certificateId(certificate);
          const known = store.get(id) ?? fresh.get(id);
          const entry = known ?? CertificateStore.candidate(certificate, inbox.name, id);
          fresh.set(id, entry);
          deliveries.push({ inbox, arrival, entry, isNew: known === undefined });
        } catch (error) {
          if (!(error instanceof DecodeError)) throw error;
          inbox.counts.malformed++;
          inbox.checks.charge(costOf(arrival.bytes));
          inbox.log.warn(`it sent a malformed ${KIND_NAMES[arrival.kind]}: ${error.message}`);
        }
      }
    }
    return deliveries;
  }
}

function decodeArrival({ kind, bytes }: Arrival, limits: Limits): CarriedCertificate {
  const certificate = decodeWithin(bytes, limits);
  if (certificate.kind !== kind)
    throw new DecodeError("certificate", 0, `is of another kind, ${KIND_NAMES[certificate.kind]}`);
  if ("references" in certificate && certificate.references.length > MAX_REFERENCES) {
    throw new DecodeError("Signature TLV", 0, `names more than ${MAX_REFERENCES} Entitycerts`);
  }
  return certificate;
}

function report({ inbox, arrival, entry, isNew }: Delivery): void {
  const { fault, certificate } = entry;
  if (fault?.lack !== undefined) arrival.reader?.pending(entry.id);
  if (!isNew) inbox.counts.duplicate++;
  else if (fault === undefined) inbox.counts.accepted++;
  else {
    inbox.counts[fault.status]++;
    // An old copy is the usual thing from a neighbor that has been away.
    const level = fault.status === "pending" || fault.code === "superseded" ? "debug" : "warn";
    inbox.log[level](`${nameOf(certificate)} is ${fault.status}: ${fault.reason}`);
  }
}
