// Options and argument parsers that the `ca` commands share. Lists may be repeated or use commas.
import { type Prefix, parsePrefix, TextError } from "@sobgp/bgp-wire";
import type { Argv, Options } from "yargs";
import { parseInteger, parseUsableAsn } from "../../../input/numbers.ts";
import { jsonOption } from "../../options.ts";

export interface FolderArgs {
  readonly dir: string;
  readonly json: boolean;
  readonly "passphrase-file": string | undefined;
}

export const dirOption = {
  alias: "d",
  type: "string",
  requiresArg: true,
  default: ".",
  describe: "The AS's folder",
} as const satisfies Options;

export function folderOptions(parser: Argv): Argv<FolderArgs> {
  return parser
    .option("dir", dirOption)
    .option("passphrase-file", {
      type: "string",
      requiresArg: true,
      describe: "Holds the passphrase of the keys",
    })
    .option("json", jsonOption);
}

export function words(values: string | readonly string[]): string[] {
  return [values].flat().flatMap((value) =>
    value
      .split(",")
      .map((word) => word.trim())
      .filter(Boolean),
  );
}

export function prefixes(values: readonly string[]): Prefix[] {
  return words(values).map(parsePrefix);
}

export function asns(values: readonly string[]): number[] {
  return words(values).map(parseUsableAsn);
}

export function listOption<T>(
  describe: string,
  coerce: (values: string[]) => T,
): Options & { coerce: typeof coerce } {
  return { type: "string", array: true, requiresArg: true, describe, coerce };
}

export function numberOption(
  describe: string,
  minimum: number,
  maximum: number,
): Options & { coerce: (value: string) => number } {
  return {
    type: "string",
    requiresArg: true,
    describe,
    coerce: (value: string) => parseInteger(String(value), minimum, maximum),
  };
}

export const bitsOption = { ...numberOption("The size of the RSA key", 2048, 8192), default: "2048" };

export const settingsOptions = {
  digest: {
    choices: ["sha1", "sha256"],
    requiresArg: true,
    describe: "What to sign with; the draft demands sha1",
  },
  url: {
    type: "string",
    requiresArg: true,
    describe: "Where the publish folder is served, for the URL TLVs; '' for nowhere",
    coerce: (text: string): string => {
      if (text === "") return text;
      if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href;
      throw new TextError(text, "is not an http or https URL");
    },
  },
  authority: listOption("A block for which speakers list this AS under addressAuthorities", prefixes),
} as const satisfies Record<string, Options>;

export const termsOptions = {
  resources: listOption("RFC 3779 resources: 10.0.0.0/8, AS64500-64510, ipv4:inherit", words),
  "path-length": numberOption("How many CAs may stand below it", 0, 32),
  "as-resources": {
    type: "boolean",
    default: true,
    describe: "With --no-as-resources, a CA is not held to any AS numbers of its own",
  },
} as const satisfies Record<string, Options>;

export function daysOption(days: number): ReturnType<typeof numberOption> & { default: string } {
  return { ...numberOption("How long it is valid", 1, 36_500), default: String(days) };
}
