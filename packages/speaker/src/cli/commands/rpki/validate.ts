import { parseInteger, parseOid } from "../../../input/numbers.ts";
import { defineCommand } from "../../command.ts";
import { atOption, jsonOption } from "../../options.ts";

const fileList = { type: "string", array: true, requiresArg: true } as const;

export const validateCommand = defineCommand({
  usage: "validate <files..>",
  summary: "Judge certificates, CRLs, manifests, ROAs, ASPAs, BOAs and requests",
  examples: [
    [
      "sobgp rpki validate --ta ta.cer --cert ca.cer --crl ta.crl --crl ca.crl a.roa b.boa",
      "Judge two objects that a CA under the anchor has signed",
    ],
    ["sobgp rpki validate --ta ripe.tal ripe-ncc-ta.cer", "Check an anchor's certificate against its TAL"],
    ["sobgp rpki validate --json child.csr", "Check a PKCS#10 or CRMF request, which needs no anchor"],
  ],
  options: (parser) =>
    parser
      .positional("files", {
        type: "string",
        array: true,
        demandOption: true,
        describe: "In DER or PEM form",
      })
      .option("ta", { ...fileList, describe: "A trust anchor's certificate, or its TAL" })
      .option("cert", { ...fileList, describe: "A certificate of the chain, in any order" })
      .option("crl", { ...fileList, describe: "A CRL of the chain; a missing one is a warning" })
      .option("at", atOption)
      .option("profile", {
        choices: ["rfc6487", "draft"] as const,
        default: "rfc6487" as const,
        requiresArg: true,
        describe: "The certificate profile",
      })
      .option("max-depth", {
        type: "string",
        default: "32",
        requiresArg: true,
        describe: "How many CA certificates may lie below an anchor",
        coerce: (text: string) => parseInteger(text, 0, 1000),
      })
      .option("boa-oid", {
        type: "string",
        requiresArg: true,
        describe: "The content type of a BOA, if rpki.boaOid changes it",
        coerce: parseOid,
      })
      .option("json", jsonOption),
  run: async (args) => (await import("./run-validate.ts")).runValidate(args),
});
