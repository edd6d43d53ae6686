import { runToEnd } from "@sobgp/sobgp-certs";
import { readPaths } from "../certificates/files.ts";
import { DEFAULT_FILE_BYTES } from "../input/read-file.ts";
import { printWarning } from "../terminal/output.ts";
import { CommandError } from "./command.ts";

/** Those in files and folders, in base64. All or nothing: one that cannot be read may be what the others need. */
export function certificatesToSend(paths: readonly string[]): string[] {
  // The limit on a certificate's size is the speaker's to apply.
  const limits = { fileBytes: DEFAULT_FILE_BYTES, certificateBytes: Number.POSITIVE_INFINITY };
  let faults = 0;
  const found = runToEnd(
    readPaths(paths, limits, (message, isFault) => {
      printWarning(message);
      if (isFault) faults++;
    }),
  );
  if (faults > 0)
    throw new CommandError("nothing was sent to the speaker, since not every certificate could be read");
  if (found.length === 0) throw new CommandError(`there is no certificate in ${paths.join(", ")}`);
  return found.map(({ bytes }) => Buffer.from(bytes).toString("base64"));
}
