// Making a folder, setting it up, and looking into it.
import { join } from "node:path";
import { Layout } from "../../../ca/layout.ts";
import { parseUsableAsn } from "../../../input/numbers.ts";
import { print, printJson, printNote } from "../../../terminal/output.ts";
import { printTable } from "../../../terminal/table.ts";
import { CommandError, defineCommand } from "../../command.ts";
import { jsonOption } from "../../options.ts";
import { bitsOption, dirOption, folderOptions, numberOption, settingsOptions } from "./options.ts";

export const initCommand = defineCommand({
  usage: "init <asn>",
  summary: "Make an AS's folder, with a key and a PKCS#10 request",
  examples: [
    ["sobgp ca init 64501 --dir member", "For an AS that somebody else will certify"],
    [
      "sobgp ca init 64496 --dir registry --authority 10.0.0.0/8 --encrypt",
      "For a registry, under a passphrase",
    ],
  ],
  options: (parser) =>
    folderOptions(parser)
      .positional("asn", { type: "string", demandOption: true, coerce: parseUsableAsn, describe: "The AS" })
      .options(settingsOptions)
      .option("bits", bitsOption)
      .option("encrypt", { type: "boolean", describe: "Ask for a passphrase; --passphrase-file implies it" })
      .option(
        "first-serial",
        numberOption("Start above the serial numbers that the AS used before", 1, 0xffff0000),
      ),
  async run(args) {
    const { createCa } = await import("../../../ca/folder.ts");
    const { readNewPassphrase } = await import("../../../input/passphrase.ts");
    const { dir, asn, bits, firstSerial = 1, digest = "sha1", url, authority = [], passphraseFile } = args;
    const encrypt = args.encrypt || passphraseFile !== undefined;
    const passphrase = encrypt ? await readNewPassphrase(passphraseFile, "--passphrase-file") : undefined;
    const settings = { digest, url: url || undefined, authority };
    const { state } = await createCa({ path: dir, passphrase }, { asn, bits, firstSerial, settings });
    const request = join(dir, Layout.request);
    if (args.json) printJson({ asn, keyId: state.keys.current, request });
    else print(`made key ${state.keys.current} for AS${asn}`);
    printNote(`Send ${request} to an issuer, or run "sobgp ca anchor".`);
  },
});

export const setCommand = defineCommand({
  usage: "set",
  summary: "Change the digest, the URL or the blocks held as an address authority",
  examples: [
    ["sobgp ca set --digest sha256", "Sign everything again with SHA-256"],
    ["sobgp ca set --url https://example.net/sobgp", "Tell speakers where the publish folder is served"],
  ],
  options: (parser) => folderOptions(parser).options(settingsOptions),
  async run(args) {
    const { digest, url, authority } = args;
    if ([digest, url, authority].every((value) => value === undefined)) {
      throw new CommandError("give --digest, --url or --authority");
    }
    const { changeSettings } = await import("../../../ca/settings.ts");
    await (await import("./run.ts")).runCaCommand(args, (ca) => {
      const old = ca.state.settings;
      changeSettings(ca, {
        digest: digest ?? old.digest,
        url: (url ?? old.url) || undefined,
        authority: authority ?? old.authority,
      });
    });
  },
});

export const passphraseCommand = defineCommand({
  usage: "passphrase",
  summary: "Set, change or remove the passphrase of the keys",
  examples: [
    ["sobgp ca passphrase", "Ask for a new one"],
    ["sobgp ca passphrase --remove", "Store the keys in the clear"],
  ],
  options: (parser) =>
    folderOptions(parser)
      .option("new-passphrase-file", {
        type: "string",
        requiresArg: true,
        describe: "Holds the new passphrase",
      })
      .option("remove", { type: "boolean", conflicts: "new-passphrase-file", describe: "Use none" }),
  async run(args) {
    const { readNewPassphrase } = await import("../../../input/passphrase.ts");
    await (await import("./run.ts")).runCaCommand(args, async ({ state, keyring }) => {
      const { current, next, retiring } = state.keys;
      // Two files cannot change at once, and a crash between them would leave two passphrases.
      if ((next ?? retiring) !== undefined) throw new CommandError("finish the key rollover first");
      keyring.open(current);
      const passphrase = args.remove
        ? undefined
        : await readNewPassphrase(args.newPassphraseFile, "--new-passphrase-file");
      keyring.protect(current, passphrase);
    });
  },
});

export const listCommand = defineCommand({
  usage: "list",
  summary: "List what the AS has issued, and what it holds",
  examples: [["sobgp ca list --dir registry", "With the serial numbers that revoke needs"]],
  options: (parser) => parser.option("dir", dirOption).option("json", jsonOption),
  async run({ dir, json }) {
    const { refreshFolder } = await import("../../../ca/folder.ts");
    const { listing } = await import("../../../ca/listing.ts");
    const state = await refreshFolder(dir);
    const rows = listing(state, Date.now());
    if (json) for (const row of rows) printJson(row);
    else {
      printTable(
        ["KIND", "SIGNER", "SERIAL", "STATUS", "SAYS"],
        rows.map(({ kind, signer, serial, status, summary }) => [kind, signer, serial, status, summary]),
      );
    }
    if (state.keys.next !== undefined)
      printNote(`Rollover: the next key waits for ${Layout.request} to be certified.`);
    if (state.keys.retiring !== undefined)
      printNote('Rollover: the old key waits for "sobgp ca rollover finish".');
  },
});
