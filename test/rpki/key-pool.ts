import { testKey } from "../../packages/sobgp-certs/test/world.ts";

/** Stands in for key-file.ts under `vi.mock`, with keys that are made once and kept between runs. */
export async function withPooledKeys(importOriginal) {
  let next = 0;
  return { ...(await importOriginal()), generateKey: async () => testKey(next++ % 12) };
}
