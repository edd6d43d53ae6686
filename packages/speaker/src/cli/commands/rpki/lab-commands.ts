// The commands with which a lab runs a resource PKI of its own, one folder for each CA.
import { parseAsn } from "@sobgp/bgp-wire";
import type { Argv, Options, PositionalOptions } from "yargs";
import { parseOid } from "../../../input/numbers.ts";
import { defineCommand } from "../../command.ts";
import { jsonOption } from "../../options.ts";
import { daysOption, dirOption, type FolderArgs, folderOptions, numberOption, words } from "../ca/options.ts";

const lab = (): Promise<typeof import("./run-lab.ts")> => import("./run-lab.ts");

const caDirOption = { ...dirOption, describe: "The CA's folder" };
const caOptions = (parser: Argv): Argv<FolderArgs> =>
  folderOptions(parser).describe("dir", caDirOption.describe);
const text = (describe: string): Options & { type: "string" } => ({
  type: "string",
  requiresArg: true,
  describe,
});
const file = (describe: string): PositionalOptions & { type: "string"; demandOption: true } => ({
  type: "string",
  demandOption: true,
  describe,
});

function parsed<Typed, T>(
  describe: string,
  coerce: (value: Typed) => T,
): PositionalOptions & { demandOption: true; coerce: (value: Typed) => T } {
  return { type: "string", demandOption: true, describe, coerce };
}

export const LAB_COMMANDS = [
  defineCommand({
    usage: "anchor <resources..>",
    summary: "Make a trust anchor with its key and TAL, or renew one",
    examples: [
      [
        "sobgp rpki anchor -d ta --uri rsync://rpki.example.net/repo/ta/ 10.0.0.0/8 AS64496-64511",
        "An anchor for a block and some ASes",
      ],
    ],
    options: (parser) =>
      caOptions(parser)
        .positional("resources", parsed("Prefixes, address ranges, ASes and AS ranges", words))
        .option("uri", { ...text("The rsync URI of the folder in which it publishes"), demandOption: true })
        .option("days", daysOption(3650)),
    run: async (args) => (await lab()).anchor(args),
  }),
  defineCommand({
    usage: "request",
    summary: "Make a child CA's key, and the PKCS#10 request for its parent",
    examples: [["sobgp rpki request -d member", "Write member/request.pem"]],
    options: (parser) =>
      caOptions(parser).option(
        "uri",
        text("The rsync URI of its folder; by default one inside its parent's"),
      ),
    run: async (args) => (await lab()).request(args),
  }),
  defineCommand({
    usage: "certify <request> <resources..>",
    summary: "Certify a child from its PKCS#10 or CRMF request",
    examples: [
      ["sobgp rpki certify -d ta member/request.pem 10.1.0.0/16 AS64501", "Write ta/issued/member.cer"],
    ],
    options: (parser) =>
      caOptions(parser)
        .positional("request", file("The request, in DER or PEM"))
        .positional(
          "resources",
          parsed("As for an anchor; also ipv4:inherit, ipv6:inherit and as:inherit", words),
        )
        .option("name", text("The child's name; by default that of the request's file or folder"))
        .option("days", daysOption(365)),
    run: async (args) => (await lab()).certifyRequest(args),
  }),
  defineCommand({
    usage: "import <certificate>",
    summary: "Give a child CA the certificate that its parent issued",
    examples: [["sobgp rpki import -d member ta/issued/member.cer", "After which it can issue"]],
    options: (parser) =>
      caOptions(parser)
        .positional("certificate", file("In DER or PEM"))
        .option("uri", text("Where the parent publishes it, if the parent is not a sobgp CA")),
    run: async (args) => (await lab()).importOwn(args),
  }),
  defineCommand({
    usage: "roa <asn> <prefixes..>",
    summary: "Authorise an AS to originate prefixes",
    examples: [["sobgp rpki roa -d member 64501 10.1.0.0/16-24", "The block, and its parts down to /24"]],
    options: (parser) =>
      caOptions(parser)
        .positional("asn", parsed("The origin; 0 for none", parseAsn))
        .positional("prefixes", parsed("Each may end in a maximum length, as in 10.1.0.0/16-24", words))
        .option("name", text("Replaces the ROA of this name; by default the AS and first prefix"))
        .option("days", daysOption(365)),
    run: async (args) => (await lab()).roa(args),
  }),
  defineCommand({
    usage: "aspa <customer> <providers..>",
    summary: "Name all the providers of an AS, in place of its last ASPA",
    examples: [["sobgp rpki aspa -d member 64501 64510 64511", "AS64501 has two providers"]],
    options: (parser) =>
      caOptions(parser)
        .positional("customer", parsed("An AS that this CA holds", parseAsn))
        .positional(
          "providers",
          parsed("Its providers; 0 for none", (values: string[]) => words(values).map(parseAsn)),
        )
        .option("days", daysOption(365)),
    run: async (args) => (await lab()).aspa(args),
  }),
  defineCommand({
    usage: "boa <bogons..>",
    summary: "Declare prefixes and ASes bogons, in place of this CA's last BOA",
    examples: [["sobgp rpki boa -d ta 10.64.0.0/10 AS64505-64509", "These are allocated to nobody"]],
    options: (parser) =>
      caOptions(parser)
        .positional("bogons", parsed("Prefixes, ASes and AS ranges", words))
        .option("hours", { ...numberOption("How long it is valid", 1, 72), default: "72" })
        .option("oid", { ...text("The content type, where rpki.boaOid is set"), coerce: parseOid }),
    run: async (args) => (await lab()).boa(args),
  }),
  defineCommand({
    usage: "revoke <names..>",
    summary: "Revoke children's certificates, ROAs, ASPAs or the BOA",
    examples: [["sobgp rpki revoke -d ta member.cer bogons.boa", "They stop counting at the next publish"]],
    options: (parser) =>
      caOptions(parser).positional("names", parsed('As "sobgp rpki list" shows them', words)),
    run: async (args) => (await lab()).revoke(args),
  }),
  defineCommand({
    usage: "publish <repository>",
    summary: "Write a CA's products into a repository, with a new CRL and manifest",
    examples: [["sobgp rpki publish -d member repo", "After each change, and before the manifest expires"]],
    options: (parser) =>
      caOptions(parser)
        .positional("repository", file("The folder that rpki.repository names"))
        .option("days", { ...daysOption(30), describe: "How long the CRL and manifest are valid" }),
    run: async (args) => (await lab()).publish(args),
  }),
  defineCommand({
    usage: "list",
    summary: "List what a CA has issued and not revoked",
    examples: [["sobgp rpki list -d member", "With the names that revoke takes"]],
    options: (parser) => parser.option("dir", caDirOption).option("json", jsonOption),
    run: async (args) => (await lab()).list(args),
  }),
];
