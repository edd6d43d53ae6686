import { closeSync, constants, fstatSync, openSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { type Repository, RuleError, rsyncSegments } from "@sobgp/sobgp-certs";
import { InputError, systemWords } from "../../input/input-error.ts";

/** A folder in which HOST/PATH stands for rsync://HOST/PATH. Neither a URI nor a link leads out of it. */
export class Mirror implements Repository {
  readonly #root: string;
  readonly #maxBytes: number;
  readonly #onAccess: (uri: string) => void;

  constructor(folder: string, maxBytes: number, onAccess: (uri: string) => void) {
    try {
      this.#root = realpathSync.native(`${folder}${sep}`);
    } catch (error) {
      throw new InputError(folder, `cannot be the RPKI repository: ${systemWords(error)}`);
    }
    this.#maxBytes = maxBytes;
    this.#onAccess = onAccess;
  }

  read(uri: string): Uint8Array {
    return this.#at(uri, (path) => {
      // Opening a named pipe would otherwise wait for a writer.
      const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      try {
        const stats = fstatSync(descriptor);
        if (!stats.isFile()) throw new RuleError("it is not a plain file");
        if (stats.size > this.#maxBytes)
          throw new RuleError(`it has ${stats.size} octets (limits.rpkiObjectBytes)`);
        return readFileSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    });
  }

  list(uri: string): string[] {
    return this.#at(uri, (path) => readdirSync(path).sort());
  }

  #at<T>(uri: string, use: (path: string) => T): T {
    const segments = rsyncSegments(uri);
    if (segments === undefined) throw new RuleError("its URI is malformed, or leads out of the repository");
    this.#onAccess(uri);
    try {
      const path = realpathSync.native(join(this.#root, ...segments));
      if (!path.startsWith(join(this.#root, sep))) throw new RuleError("a link leads out of the repository");
      return use(path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT")
        throw new RuleError("it is not in the repository");
      const words = systemWords(error);
      throw words === undefined ? error : new RuleError(`it cannot be read: ${words}`);
    }
  }
}
