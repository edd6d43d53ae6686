// The TCP MD5 keys of a lab's sessions. All come from one random secret, kept beside the private keys.
import { createHmac, randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeFileIfChanged } from "../files/atomic-write.ts";
import { readText } from "../input/read-file.ts";
import { type LabAs, type LabLink, PKI_FOLDER } from "./lab.ts";

export class SessionPasswords {
  readonly #file: string;
  #secret: string | undefined;

  constructor(folder: string) {
    this.#file = join(folder, PKI_FOLDER, "md5.secret");
  }

  /** The same from both ends; undefined unless the link asks for one. */
  of(as: LabAs, { neighbor, md5 }: LabLink): string | undefined {
    if (!md5) return undefined;
    this.#secret ??= existsSync(this.#file) ? readText(this.#file).trim() : randomBytes(32).toString("hex");
    const ends = [as.name, neighbor.name].sort().join(" ");
    return createHmac("sha256", this.#secret).update(ends).digest("hex").slice(0, 32);
  }

  save(): void {
    if (this.#secret !== undefined) writeFileIfChanged(this.#file, `${this.#secret}\n`, 0o600);
  }
}
