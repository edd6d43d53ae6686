import type { KeyObject } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { publicKeyOf } from "@sobgp/sobgp-certs";
import { generateKey, readKeyFile, writeKeyFile } from "../files/key-file.ts";
import { keyIdOf } from "./chain.ts";
import { Layout } from "./layout.ts";
import { CaRefusal } from "./refusal.ts";

export function keyPath(folder: string, id: string): string {
  return join(folder, Layout.keys, `${id}.key`);
}

/** The private keys of one folder, by key identifier. Each is read only when something must be signed. */
export class Keyring {
  readonly #folder: string;
  readonly #passphrase: string | undefined;
  readonly #open = new Map<string, KeyObject>();

  constructor(folder: string, passphrase: string | undefined) {
    this.#folder = folder;
    this.#passphrase = passphrase;
  }

  async generate(bits: number): Promise<string> {
    const key = await generateKey(bits);
    const id = keyIdOf({ publicKey: publicKeyOf(key) });
    writeKeyFile(keyPath(this.#folder, id), key, this.#passphrase);
    this.#open.set(id, key);
    return id;
  }

  open(id: string): KeyObject {
    const path = keyPath(this.#folder, id);
    const key = this.#open.get(id) ?? readKeyFile(path, this.#passphrase);
    if (keyIdOf({ publicKey: publicKeyOf(key) }) !== id) throw new CaRefusal(`${path} holds some other key`);
    this.#open.set(id, key);
    return key;
  }

  /** Stores a key under another passphrase, or under none. */
  protect(id: string, passphrase: string | undefined): void {
    writeKeyFile(keyPath(this.#folder, id), this.open(id), passphrase);
  }

  destroy(id: string): void {
    rmSync(keyPath(this.#folder, id), { force: true });
  }
}
