import { join } from "node:path";
import { formatPrefix, parsePrefix } from "@sobgp/bgp-wire";
import pino from "pino";
import { onTestFinished } from "vitest";
import { loadConfig } from "../../packages/speaker/src/config/load.ts";
import { RpkiService } from "../../packages/speaker/src/rpki/rpki-service.ts";

export const configOf = (settings, folder = ".") =>
  loadConfig(join(folder, "sobgp.yaml"), JSON.stringify({ asn: 64500, routerId: "192.0.2.1", ...settings }));

/** A running RpkiService, with the blocks of each change that it reports and its log. */
export async function startService(settings) {
  const lines = [];
  const log = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  const service = await RpkiService.start(configOf(settings), log);
  onTestFinished(() => service.close());
  const changes = [];
  service.onChange(({ blocks }) => changes.push(blocks.map(formatPrefix)));
  return {
    service,
    changes,
    logged: (text) => lines.filter(({ msg }) => msg.includes(text)),
    validity: (prefix, origin) => service.view.originValidity(parsePrefix(prefix), origin),
    reload: async (next) => (await service.prepare(configOf(next))).commit(),
  };
}
