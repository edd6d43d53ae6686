// Refills the store from the archive, at a start. The records go in a few hundred at a time, as if from a
// neighbor, so that the work can pause and its garbage dies young. The order makes no difference to the result.
import { DecodeError } from "@sobgp/bgp-wire";
import {
  CertificateStore,
  decodeCertificate,
  inSlices,
  Source,
  type StoredCertificate,
} from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { runSliced } from "../../limits/run-sliced.ts";
import type { Ledger } from "../archive/ledger.ts";
import type { ArchivedCertificate } from "../archive/parcel.ts";
import { FORMER_FILE, type Holdings } from "../holdings.ts";

const GROUP = 256;

interface Restored {
  readonly entry: StoredCertificate;
  readonly record: ArchivedCertificate;
}

interface RestoreOptions {
  /** Whether any certificate files are configured. If none are, it is known already that theirs have gone. */
  readonly hasFiles: boolean;
  /** Called between groups. It may throw, to give up. */
  pause(): Promise<void>;
  readonly log: Logger;
}

/** Returns how many records there were. `Holdings.followFiles` must follow, and judges the last of them. */
export async function restore(
  holdings: Holdings,
  ledger: Ledger,
  { hasFiles, pause, log }: RestoreOptions,
): Promise<number> {
  const { store } = holdings;
  const sourceOf = ({ source }: ArchivedCertificate): string =>
    source === Source.File && !hasFiles ? FORMER_FILE : source;
  const hold = ({ entry, record }: Restored): void => {
    if (store.add(entry)) ledger.adopt(entry, record);
    else {
      // An anchor; or it was written again, and a crash came before the first record was removed.
      const held = store.get(entry.id) ?? entry;
      if (ledger.adoptIfLater(held, record) && held.source !== Source.File)
        store.setSource(held, entry.source);
    }
  };

  // One that has never counted waits for all the others, or it might be dropped for lack of its signer.
  const unproven: Restored[] = [];
  let count = 0;
  for await (const records of ledger.read()) {
    for (const record of records) {
      const entry = candidateFor(record, sourceOf(record), log);
      if (entry === undefined) ledger.discard(record);
      else if (entry.proven) hold({ entry, record });
      else unproven.push({ entry, record });
      if (++count % GROUP === 0) await holdings.settleQuietly().then(pause);
    }
  }
  await store.checkAhead(unproven.map(({ entry }) => entry));
  await runSliced(inSlices(unproven, hold));
  return count;
}

function candidateFor(
  { id, bytes, memo }: ArchivedCertificate,
  source: string,
  log: Logger,
): StoredCertificate | undefined {
  try {
    return CertificateStore.candidate(decodeCertificate(bytes), source, id, memo);
  } catch (error) {
    // Its checksum was good, so an earlier version of sobgp was more lenient.
    if (!(error instanceof DecodeError)) throw error;
    log.warn(`dropped the stored certificate ${id}: ${error.message}`);
    return undefined;
  }
}
