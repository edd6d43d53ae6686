// Keys and Entitycerts.
import { join } from "node:path";
import { Layout } from "../../../ca/layout.ts";
import { parseUsableAsn } from "../../../input/numbers.ts";
import { printNote } from "../../../terminal/output.ts";
import { defineCommand, defineGroup } from "../../command.ts";
import { bitsOption, daysOption, folderOptions, termsOptions } from "./options.ts";

export const anchorCommand = defineCommand({
  usage: "anchor",
  summary: "Sign our own key, for speakers to list under trustAnchors",
  examples: [
    ["sobgp ca anchor --dir registry", "An anchor that may certify any AS"],
    [
      "sobgp ca anchor --resources AS64496-64511,10.0.0.0/8",
      "One that is held to these ASes, and holds a block",
    ],
  ],
  options: (parser) => folderOptions(parser).options(termsOptions).option("days", daysOption(7300)),
  async run(args) {
    const { parseResources } = await import("@sobgp/sobgp-certs");
    const { makeAnchor } = await import("../../../ca/entitycerts.ts");
    const { switchToNextKey } = await import("../../../ca/rollover.ts");
    const resources = parseResources(args.resources ?? []);
    await (await import("./run.ts")).runCaCommand(args, (ca) => {
      makeAnchor(ca, { ...args, resources });
      switchToNextKey(ca);
    });
    printNote(`Speakers need ${join(args.dir, Layout.anchor)} under trustAnchors.`);
  },
});

export const certifyCommand = defineCommand({
  usage: "certify <request>",
  summary: "Issue an Entitycert for another AS's request",
  examples: [
    ["sobgp ca certify member/request.pem --as 64501", "Certify a member, if the request is for that AS"],
    [
      "sobgp ca certify isp/request.pem --ca --resources AS64505-64509",
      "Let a provider certify its customers",
    ],
  ],
  options: (parser) =>
    folderOptions(parser)
      .positional("request", { type: "string", demandOption: true, describe: "A PKCS#10 request" })
      .option("as", {
        type: "string",
        requiresArg: true,
        coerce: parseUsableAsn,
        describe: "The AS that it must be for",
      })
      .option("ca", { type: "boolean", default: false, describe: "Let it issue Entitycerts too" })
      .options(termsOptions)
      .option("days", daysOption(1825)),
  async run(args) {
    const { parseResources } = await import("@sobgp/sobgp-certs");
    const { certify } = await import("../../../ca/entitycerts.ts");
    const request = (await import("../../../ca/received-files.ts")).readRequest(args.request);
    const terms = { ...args, subject: args.as, resources: parseResources(args.resources ?? []) };
    await (await import("./run.ts")).runCaCommand(args, (ca) => certify(ca, request, terms));
  },
});

export const importCommand = defineCommand({
  usage: "import <files..>",
  summary: "Take in the Entitycerts and Authcerts that an issuer sent",
  examples: [
    [
      "sobgp ca import registry/issued/AS64501.pem --dir member",
      "Take in all that the registry issued to us",
    ],
  ],
  options: (parser) =>
    folderOptions(parser).positional("files", {
      type: "string",
      array: true,
      demandOption: true,
      describe: "In PEM, DER or TLV form; a saved mail will do",
    }),
  async run(args) {
    const { importCertificates } = await import("../../../ca/import.ts");
    const bundle = args.files.flatMap((await import("../../../ca/received-files.ts")).readBundle);
    const { changes } = await (await import("./run.ts")).runCaCommand(args, (ca) =>
      importCertificates(ca, bundle),
    );
    if (changes.length === 0) printNote("Nothing in it is new.");
  },
});

const startCommand = defineCommand({
  usage: "start",
  summary: "Make the next key and its request; it takes over once it has an Entitycert",
  examples: [["sobgp ca rollover start --bits 3072", "Move to a longer key"]],
  options: (parser) => folderOptions(parser).option("bits", bitsOption),
  async run(args) {
    const { startRollover } = await import("../../../ca/rollover.ts");
    await (await import("./run.ts")).runCaCommand(args, (ca) => startRollover(ca, args.bits));
    printNote(
      `Send ${join(args.dir, Layout.request)} to the issuer and import its answer, or run "sobgp ca anchor".`,
    );
  },
});

const finishCommand = defineCommand({
  usage: "finish",
  summary: "Destroy the old key, and stop publishing what it signed",
  examples: [["sobgp ca rollover finish", "Once speakers have what the new key signed"]],
  options: folderOptions,
  async run(args) {
    const { finishRollover } = await import("../../../ca/rollover.ts");
    await (await import("./run.ts")).runCaCommand(args, finishRollover);
  },
});

export const rolloverCommand = defineGroup("rollover", "Change keys with no route lost", [
  startCommand,
  finishCommand,
]);
