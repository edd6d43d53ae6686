import { defineCommand } from "../../command.ts";
import { configOption, jsonOption, pageOptions } from "../../options.ts";
import { runningSpeaker } from "../../running-speaker.ts";
import { certificateOptions } from "../cert-status.ts";

export const showCertsCommand = defineCommand({
  usage: "certs",
  summary: "List the certificates held, from files and from neighbours, and whether each counts",
  examples: [
    ["sobgp show certs --status pending", "Those that wait for another certificate"],
    ["sobgp show certs --prefix 10.1.0.0/16 --detail", "Those for a block, each with its chain"],
  ],
  options: (parser) =>
    parser.options({ config: configOption, ...certificateOptions, ...pageOptions, json: jsonOption }),
  async run(args): Promise<void> {
    const { certificatesMethod } = await import("../../../control/methods.ts");
    const { printCertificates } = await import("../../../reports/certificates.ts");
    const { checkedOptions } = await import("../../checked-options.ts");
    const { typed } = checkedOptions(certificatesMethod.params, args);
    await printCertificates((await runningSpeaker(args.config)).stream(certificatesMethod, typed), args);
  },
});
