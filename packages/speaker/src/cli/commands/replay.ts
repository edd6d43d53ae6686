import { type Address, type Family, parseAddress, parseAsn, TextError } from "@sobgp/bgp-wire";
import { defineCommand } from "../command.ts";
import { jsonOption } from "../options.ts";

const value = { type: "string", requiresArg: true } as const;

function addressOf(family: Family): (text: string) => Address {
  return (text) => {
    const address = parseAddress(text);
    if (address.family !== family) throw new TextError(text, `is not an IPv${family} address`);
    return address;
  };
}

function parseSeconds(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new TextError(text, "is not a number of seconds");
  return Number(text);
}

export const replayCommand = defineCommand({
  usage: "replay <file>",
  summary: "Play an MRT file to a neighbour, as one eBGP member",
  examples: [
    [
      "sobgp replay rib.gz --neighbor 192.0.2.1 --neighbor-asn 64500 --asn 64511",
      "Announce a table dump to a route server, and stay connected",
    ],
    [
      "sobgp replay updates.gz --neighbor 127.0.0.1:1179 --neighbor-asn 64500 --asn 64511 --peer 198.51.100.7 --exit",
      "Play what one of a collector's peers sent, and disconnect",
    ],
  ],
  options: (parser) =>
    parser
      .positional("file", {
        type: "string",
        demandOption: true,
        describe: "An MRT file, plain or gzip, or -",
      })
      .nargs("file", 1)
      .options({
        neighbor: { ...value, demandOption: true, describe: "Its address, with a port unless that is 179" },
        "neighbor-asn": { ...value, demandOption: true, coerce: parseAsn, describe: "Its AS" },
        asn: { ...value, demandOption: true, coerce: parseAsn, describe: "Our AS, prepended to every path" },
        "router-id": { ...value, coerce: addressOf(4), describe: "Our BGP Identifier; unless given, our AS" },
        "local-address": { ...value, describe: "The address to connect from" },
        "next-hop4": {
          ...value,
          coerce: addressOf(4),
          describe: "Our IPv4 next hop, if not the session's address",
        },
        "next-hop6": { ...value, coerce: addressOf(6), describe: "The same for IPv6" },
        "password-file": { ...value, describe: "A file with the TCP MD5 key" },
        peer: {
          ...value,
          coerce: parseAddress,
          describe: "Play only this peer in the file; otherwise all, and the last word on a prefix stands",
        },
        wait: {
          ...value,
          default: "15",
          coerce: parseSeconds,
          describe: "Seconds to keep trying for a session",
        },
        exit: { type: "boolean", default: false, describe: "End the session once all is sent" },
        json: jsonOption,
      }),
  async run(args) {
    const { replay } = await import("../../replay/replay.ts");
    await replay(args);
  },
});
