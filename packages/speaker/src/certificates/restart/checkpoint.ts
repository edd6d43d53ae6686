// What the store concluded, saved beside it. The conclusions follow from the certificates, the settings and
// the time alone. So while none of those has changed, a restart can judge routes before the store is refilled.
import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ByteWriter } from "@sobgp/bgp-wire";
import {
  type CertificateStore,
  certificateId,
  type SavedView,
  type Steps,
  type StoreSettings,
  writeView,
} from "@sobgp/sobgp-certs";
import manifest from "../../../../../package.json" with { type: "json" };
import { writeFileAtomic } from "../../files/atomic-write.ts";

const FILE = "checkpoint";
/** A file of another format is ignored, like a damaged one. */
const FORMAT = 1;
const CHECKSUM_LENGTH = 64;
const NEWLINE = 0x0a;

/** A smaller store is refilled in a tenth of a second. */
export const MIN_CHECKPOINTED = 4096;

export interface CertificateCounts {
  readonly valid: number;
  readonly pending: number;
  readonly invalid: number;
  /** Valid Entitycerts that end within `sobgp.expiryWarningDays` and have not been renewed. */
  readonly expiring: number;
}

export interface Basis {
  /** The number of the archive's last write. */
  readonly commit: number;
  readonly settings: StoreSettings;
}

interface Heading {
  readonly format: number;
  readonly basis: string;
  /** The fingerprint of the certificate files, which must be the same too. */
  readonly files: string;
  /** No Entitycert comes into force or expires in between. */
  readonly from: number;
  readonly until: number;
  readonly counts: CertificateCounts;
}

export interface Checkpoint<View = SavedView> extends Pick<Heading, "files" | "from" | "until" | "counts"> {
  readonly view: View;
}

export class CheckpointFile {
  readonly #path: string;
  /** The heading of what is known to be on the disk. */
  #saved: Heading | undefined;

  constructor(storeFolder: string) {
    this.#path = join(storeFolder, FILE);
  }

  /** Undefined unless it rests on this commit and these settings, and holds for so many milliseconds more. */
  read(basis: Basis, lasting: number): Checkpoint<Uint8Array> | undefined {
    const content = this.#content();
    if (content === undefined) return undefined;
    const end = content.indexOf(NEWLINE);
    const heading: Heading = JSON.parse(content.toString("utf8", 0, end));
    const { format, from, until, files, counts } = heading;
    const now = Date.now();
    if (format !== FORMAT || heading.basis !== digestOf(basis) || now < from || now + lasting >= until)
      return undefined;
    this.#saved = heading;
    return { files, from, until, counts, view: content.subarray(end + 1) };
  }

  /** The store must be settled, and must not change meanwhile. */
  *write(store: CertificateStore, basis: Basis, files: string, counts: CertificateCounts): Steps<void> {
    const [from, until] = store.steadySpan.map((time) =>
      Math.max(0, Math.min(time, Number.MAX_SAFE_INTEGER)),
    );
    const heading: Heading = { format: FORMAT, basis: digestOf(basis), files, from, until, counts };
    if (JSON.stringify(heading) === JSON.stringify(this.#saved)) return;
    const writer = new ByteWriter().bytes(Buffer.from(`${JSON.stringify(heading)}\n`));
    yield* writeView(writer, store.blocks(), store.links());
    const content = writer.view();
    writeFileAtomic(this.#path, Buffer.concat([Buffer.from(hash("sha256", content)), content]), 0o600);
    this.#saved = heading;
  }

  /** Undefined if it is missing or damaged. */
  #content(): Buffer | undefined {
    try {
      const file = readFileSync(this.#path);
      const content = file.subarray(CHECKSUM_LENGTH);
      return file.toString("latin1", 0, CHECKSUM_LENGTH) === hash("sha256", content) ? content : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Another release may have other rules. */
function digestOf({ commit, settings }: Basis): string {
  const trustAnchors = settings.trustAnchors.map(certificateId);
  return hash("sha256", JSON.stringify([manifest.version, commit, { ...settings, trustAnchors }]));
}
