// A short cut through the "roas" list, which is nearly all of an export. Making objects and strings of
// its entries takes several times as long, so those with only the usual members are read as bytes.
import { addressBits, type Prefix } from "@sobgp/bgp-wire";
import type { VrpSetBuilder } from "@sobgp/sobgp-certs";
import { insist, Scanner } from "./export-scanner.ts";

/** Stands where the list was. */
export const ROAS_READ = "already read";

const [ROAS, ASN, PREFIX, MAX_LENGTH, TA, EXPIRES] = [
  "roas",
  "asn",
  "prefix",
  "maxLength",
  "ta",
  "expires",
].map((key) => Buffer.from(`"${key}":`));
const [COMMA, OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = Buffer.from(",[]{}");

/** Adds the entries, and returns the JSON without them. Throws at anything unusual or wrong. */
export function takePlainRoas(bytes: Buffer, vrps: VrpSetBuilder, limit: number): Buffer {
  const scanner = new Scanner(bytes);
  // rpki-client's metadata has a count of the same name.
  let start: number;
  do start = scanner.seek(ROAS);
  while (!scanner.take(OPEN_LIST));
  let count = 0;
  do {
    insist(++count <= limit);
    takeEntry(scanner, vrps);
  } while (scanner.take(COMMA));
  insist(scanner.take(CLOSE_LIST));
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(`"${ROAS_READ}"`), bytes.subarray(scanner.at)]);
}

/** Each validator has its own order of members. Of two with one key the last counts, as in `JSON.parse`. */
function takeEntry(scanner: Scanner, vrps: VrpSetBuilder): void {
  let asn: number | undefined;
  let prefix: Prefix | undefined;
  let maxLength: number | undefined;
  let object: string | undefined;
  let expires: number | undefined;
  insist(scanner.take(OPEN));
  do {
    if (scanner.key(ASN)) asn = scanner.asn();
    else if (scanner.key(PREFIX)) prefix = scanner.prefix();
    else if (scanner.key(MAX_LENGTH)) maxLength = scanner.number(128);
    else if (scanner.key(TA)) object = scanner.repeatedText();
    else {
      insist(scanner.key(EXPIRES));
      expires = scanner.number(0xffffffff) * 1000;
    }
  } while (scanner.take(COMMA));
  insist(asn !== undefined && prefix !== undefined && maxLength !== undefined && scanner.take(CLOSE));
  insist(maxLength >= prefix.length && maxLength <= addressBits(prefix.family));
  vrps.add({ prefix, maxLength, asn }, { expires, object });
}
