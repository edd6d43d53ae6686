// A keeper whose archive is open, and whose store is still empty.
import { join } from "node:path";
import { CertificateStore, SavedView, Source, type Steps, type ViewChanges } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config, SobgpConfig } from "../../config/config.ts";
import { runSliced } from "../../limits/run-sliced.ts";
import { Archive } from "../archive/archive.ts";
import { fingerprintOf } from "../archive/fingerprint.ts";
import { Ledger } from "../archive/ledger.ts";
import { type Anchors, readAnchors } from "../files.ts";
import { Keeper } from "../keeper.ts";
import type { Checkpoint } from "./checkpoint.ts";
import { MAX_DEFERENCE_MS } from "./deference.ts";
import { restore } from "./restore.ts";

const STORE_FOLDER = "certificate-store";

/** Nothing should expire while the checkpoint stands in, since the clock is not followed until the store is back. */
const CHECKPOINT_MUST_LAST_MS = 2 * MAX_DEFERENCE_MS;

export type SobgpSpeakerConfig = Config & { readonly sobgp: SobgpConfig };

export class Opening {
  readonly keeper: Keeper;
  readonly #config: SobgpSpeakerConfig;
  readonly #anchors: Anchors;
  readonly #archive: Archive;
  readonly #ledger: Ledger;
  readonly #log: Logger;

  static async begin(
    config: SobgpSpeakerConfig,
    log: Logger,
    viewChanged: (changes: ViewChanges) => void,
  ): Promise<Opening> {
    const anchors = await runSliced(readAnchors(config.sobgp, config.limits, (message) => log.warn(message)));
    const archive = await Archive.open(join(config.stateDir, STORE_FOLDER));
    return new Opening(config, anchors, archive, log, viewChanged);
  }

  private constructor(
    config: SobgpSpeakerConfig,
    anchors: Anchors,
    archive: Archive,
    log: Logger,
    viewChanged: (changes: ViewChanges) => void,
  ) {
    this.#config = config;
    this.#anchors = anchors;
    this.#archive = archive;
    this.#ledger = new Ledger(archive);
    this.#log = log;
    this.keeper = new Keeper(config, anchors.settings, this.#ledger, log, viewChanged);
  }

  /** What `fill` is going to conclude, if that was saved. Every record has then passed its checksum. */
  checkpoint(): Promise<Checkpoint | undefined> {
    return this.#orClose(async () => {
      const basis = { commit: this.#archive.commit, settings: this.#anchors.settings };
      const saved = this.keeper.checkpoints.read(basis, CHECKPOINT_MUST_LAST_MS);
      if (saved === undefined) return undefined;
      const [view] = await Promise.all([runSliced(this.#viewIfFilesAgree(saved)), this.#archive.check()]);
      return view && { ...saved, view };
    });
  }

  /** Judges all that the disk and the files have. It touches nothing outside the keeper and its folder. */
  fill(pause: () => Promise<void>): Promise<void> {
    return this.#orClose(async () => {
      const { keeper } = this;
      const { holdings } = keeper;
      const { sobgp, limits } = this.#config;
      // First, or all that rests on one that was stored late would be judged twice.
      for (const anchor of this.#anchors.settings.trustAnchors)
        holdings.store.add(CertificateStore.candidate(anchor, Source.File));
      await holdings.settleQuietly();
      const hasFiles = sobgp.certificates.length > 0;
      const restored = await restore(holdings, this.#ledger, { hasFiles, pause, log: this.#log });
      const reading = await keeper.readFiles(sobgp, limits, this.#anchors);
      await keeper.load(reading, restored === 0);
      const { valid, pending, invalid } = keeper.counts;
      const origin = this.#archive.isNew ? "a new, empty store in" : `${restored} from`;
      this.#log.info(
        { valid, pending, invalid },
        `certificates loaded: ${reading.files.certificates.size} from files, and ${origin} ${holdings.folder}`,
      );
    });
  }

  *#viewIfFilesAgree({ files, view }: Checkpoint<Uint8Array>): Steps<SavedView | undefined> {
    const { sobgp, limits } = this.#config;
    return files === (yield* fingerprintOf(sobgp.certificates, this.#anchors, limits))
      ? yield* SavedView.read(view)
      : undefined;
  }

  async #orClose<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      await this.#archive.close();
      throw error;
    }
  }
}
