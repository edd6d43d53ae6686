import { inWorker } from "../background/in-worker.ts";
import { runSliced } from "../limits/run-sliced.ts";
import type { Config } from "./config.ts";
import { unpackConfig } from "./packed.ts";

/** `loadConfig` for a speaker that has sessions to keep alive. */
export async function loadConfigInBackground(file: string, text?: string): Promise<Config> {
  return runSliced(unpackConfig(await inWorker("packConfig", [file, text])));
}
