// The resource PKI with bytes going in and plain values coming out.
import type { RpkiView } from "../databases/views.ts";
import type { AspaPayload, BoaPayload } from "../payloads/payloads.ts";
import { RpkiDatabase } from "../payloads/rpki-database.ts";
import { runToEnd } from "../payloads/steps.ts";
import type { Vrp } from "../payloads/vrp-rows.ts";
import { type Provenance, VrpSetBuilder } from "../payloads/vrp-set.ts";
import { decodeResourceCertificate } from "../rpki/certificates/certificate.ts";
import { type Profile, RuleError } from "../rpki/rules.ts";
import type { Rejection } from "../rpki/validation/publication-point.ts";
import { scanRepository } from "../rpki/validation/scan.ts";
import { parseTal } from "../rpki/validation/tal.ts";

export interface RpkiData {
  readonly vrps: readonly (Vrp & Provenance)[];
  readonly aspas: readonly AspaPayload[];
  readonly boas: readonly BoaPayload[];
}

/** A mirror of rsync URIs. What a method throws becomes the reason for a rejection. */
export interface RepositoryReader {
  read(uri: string): Uint8Array;
  /** The names of the files in a folder, whose URI ends in a slash. */
  list(uri: string): string[];
}

export interface RepositorySettings {
  /** The text of a TAL, or a certificate in DER. One that cannot be decoded throws a DecodeError. */
  readonly trustAnchors: readonly (string | Uint8Array)[];
  /** In ms since the epoch. */
  readonly now: number;
  /** `rfc6487` unless given. */
  readonly profile?: Profile;
  /** How many CA certificates may lie below an anchor; 32 unless given. */
  readonly maxDepth?: number;
}

export interface ValidatedRepository extends RpkiData {
  readonly rejected: readonly Rejection[];
}

export function validateRepository(
  reader: RepositoryReader,
  { trustAnchors, now, profile = "rfc6487", maxDepth = 32 }: RepositorySettings,
): ValidatedRepository {
  if (!Number.isFinite(now)) throw new RangeError("now must be a time in ms since the epoch");
  const anchors = trustAnchors.map((anchor) =>
    typeof anchor === "string" ? parseTal(anchor) : decodeResourceCertificate(anchor),
  );
  const { payloads, rejected } = scanRepository(
    new Map(anchors.map((anchor, index) => [`trust anchor ${index + 1}`, anchor])),
    { read: (uri) => asking(() => reader.read(uri)), list: (uri) => asking(() => reader.list(uri)) },
    { now, profile, maxDepth },
  );
  const vrps: (Vrp & Provenance)[] = [];
  const database = new RpkiDatabase(new Map([["", payloads]]), now);
  runToEnd(database.visitVrps(({ source: _, ...vrp }) => vrps.push(vrp)));
  return { vrps, aspas: payloads.aspas, boas: payloads.boas, rejected };
}

/** For validated data from anywhere. What has expired by `now` is left out. */
export function rpkiViewOf({ vrps = [], aspas = [], boas = [] }: Partial<RpkiData>, now: number): RpkiView {
  const builder = new VrpSetBuilder();
  for (const vrp of vrps) builder.add(vrp, vrp);
  return new RpkiDatabase(new Map([["", { vrps: runToEnd(builder.finish()), aspas, boas }]]), now);
}

function asking<T>(ask: () => T): T {
  try {
    return ask();
  } catch (error) {
    throw new RuleError(error instanceof Error ? error.message : String(error));
  }
}
