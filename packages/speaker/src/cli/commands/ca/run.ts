// What every `ca` command does around its own step: find the passphrase, change the folder, report.
// The command definitions import this when they run, and the steps with it.
import { join } from "node:path";
import type { Authority } from "../../../ca/authority.ts";
import { changeCa, readState } from "../../../ca/folder.ts";
import { keyPath } from "../../../ca/keyring.ts";
import { deliveries, formatRow, rowOf } from "../../../ca/listing.ts";
import { isEncryptedKeyFile } from "../../../files/key-file.ts";
import { readPassphrase } from "../../../input/passphrase.ts";
import { print, printJson, printNote, printWarning } from "../../../terminal/output.ts";
import type { FolderArgs } from "./options.ts";

export async function runCaCommand(
  args: FolderArgs,
  step: (ca: Authority) => void | Promise<void>,
): Promise<Authority> {
  const { dir } = args;
  const file = args["passphrase-file"];
  const encrypted = isEncryptedKeyFile(keyPath(dir, readState(dir).keys.current));
  if (!encrypted && file !== undefined)
    printWarning(`the keys in ${dir} have no passphrase; see "sobgp ca passphrase"`);
  const passphrase = encrypted ? await readPassphrase(file, "--passphrase-file", "Passphrase: ") : undefined;
  const ca = await changeCa({ path: dir, passphrase }, step);
  report(ca, args);
  return ca;
}

function report(ca: Authority, { dir, json }: FolderArgs): void {
  for (const { action, certificate } of ca.changes) {
    const row = rowOf(action, certificate);
    if (json) printJson(row);
    else print(formatRow(row));
  }
  for (const warning of new Set(ca.warnings)) printWarning(warning);
  const { publish, handOver } = deliveries(ca);
  for (const [asn, file] of handOver) printNote(`Send ${join(dir, file)} to AS${asn}.`);
  if (publish !== undefined) printNote(`Publish ${join(dir, publish)}.`);
}
