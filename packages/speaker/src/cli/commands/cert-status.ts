import type { Options } from "yargs";
import { printWarning } from "../../terminal/output.ts";
import { CommandError, defineCommand } from "../command.ts";
import { atOption, configOption, jsonOption } from "../options.ts";

export const certificateOptions = {
  as: {
    type: "string",
    requiresArg: true,
    describe: "Only those with this AS as signer, subject or originator",
  },
  prefix: {
    type: "string",
    requiresArg: true,
    describe: "Only those with a block that covers this prefix or lies in it",
  },
  kind: {
    choices: ["entitycert", "authcert", "prefix-policycert", "as-policycert", "crl"],
    requiresArg: true,
    describe: "Only this kind",
  },
  status: {
    choices: ["valid", "pending", "invalid"],
    requiresArg: true,
    describe: "Only those with this status",
  },
  id: { type: "string", requiresArg: true, describe: "Only those whose id starts so" },
  detail: { type: "boolean", default: false, describe: "Show every field, and the chain to the anchor" },
} as const satisfies Record<string, Options>;

export const certStatusCommand = defineCommand({
  usage: "status",
  summary: "Say which of the configured certificates count, and why the others do not",
  examples: [
    ["sobgp cert status", "Every certificate in the files that the configuration names"],
    ["sobgp cert status --as 64501 --detail", "Those of one AS, each with its chain"],
  ],
  options: (parser) =>
    parser.options({ config: configOption, at: atOption, ...certificateOptions, json: jsonOption }),
  async run(args): Promise<void> {
    const { loadConfig } = await import("../../config/load.ts");
    const { loadSobgpOffline } = await import("../../certificates/offline.ts");
    const { certificateFilter, searchCertificates } = await import("../../status/certificates.ts");
    const { printCertificates } = await import("../../reports/certificates.ts");
    const { checkedOptions } = await import("../checked-options.ts");
    const filter = checkedOptions(certificateFilter, args).value;
    const store = await loadSobgpOffline(loadConfig(args.config), args.at ?? Date.now(), printWarning);
    if (!store) throw new CommandError(`${args.config} has no "sobgp" section, and so no certificates`);
    await printCertificates(searchCertificates(store, filter), args);
  },
});
