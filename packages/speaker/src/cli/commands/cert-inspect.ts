import { DecodeError } from "@sobgp/bgp-wire";
import { InputError, inFile } from "../../input/input-error.ts";
import { toned } from "../../terminal/color.ts";
import { print, printError, printJson } from "../../terminal/output.ts";
import { defineCommand, ExitStatus } from "../command.ts";
import { jsonOption } from "../options.ts";

export const certInspectCommand = defineCommand({
  usage: "inspect <files..>",
  summary: "Decode certificates, CRLs, requests and RPKI objects, without judging them",
  examples: [
    ["sobgp cert inspect publish/all.pem", "Show every field of every object in a file"],
    ["sobgp cert inspect --json anchor.pem policy.tlv", "The same as JSON, one object a line"],
  ],
  options: (parser) =>
    parser
      .positional("files", {
        type: "string",
        array: true,
        demandOption: true,
        describe: "In PEM, DER or TLV form",
      })
      .option("json", jsonOption),
  async run({ files, json }) {
    const problems: InputError[] = [];
    for (const file of files) {
      try {
        problems.push(...(await inspect(file, json)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push(error);
      }
    }
    for (const { message } of problems) printError(message);
    return problems.length > 0 ? ExitStatus.Usage : ExitStatus.Done;
  },
});

async function inspect(file: string, json: boolean): Promise<InputError[]> {
  const { readBytes } = await import("../../input/read-file.ts");
  const { describeFile } = await import("../../inspect/objects.ts");
  const { printDescription } = await import("../../inspect/description.ts");
  const objects = inFile(file, () => describeFile(readBytes(file)));
  const problems =
    objects.length === 0 ? [new InputError(file, "holds nothing in PEM, DER or TLV form")] : [];
  for (const [index, object] of objects.entries()) {
    const place = objects.length > 1 ? `${file}, object ${index + 1}` : file;
    if (object instanceof DecodeError) {
      problems.push(new InputError(place, object.message));
    } else if (json) {
      printJson({ file, ...object });
    } else {
      print(toned("strong", place));
      printDescription(object);
    }
  }
  return problems;
}
