// The JSON that rpki-client and Routinator export, in the shapes that their releases have used.
import { addressBits, formatPrefix, parseAsn, parsePrefix, TextError } from "@sobgp/bgp-wire";
import {
  type AspaPayload,
  type BoaPayload,
  type Provenance,
  type RpkiPayloads,
  runToEnd,
  VrpSetBuilder,
} from "@sobgp/sobgp-certs";
import type { Limits } from "../config/config.ts";
import { decodeText } from "../input/encoding.ts";
import { InputError } from "../input/input-error.ts";
import { parseJson, readBytes } from "../input/read-file.ts";
import { parseAsRange } from "./payload-text.ts";
import { ROAS_READ, takePlainRoas } from "./plain-roas.ts";

export type VrpFileLimits = Pick<Limits, "vrpFileBytes" | "vrpsPerSource">;

type Entry = Readonly<Record<string, unknown>>;

class ShapeError extends Error {}

/** One bad entry refuses the whole file: leaving out a VRP can make a good route invalid. */
export function readVrpFile(path: string, { vrpFileBytes, vrpsPerSource }: VrpFileLimits): RpkiPayloads {
  return decodeVrpFile(path, readBytes(path, vrpFileBytes), vrpsPerSource);
}

export function decodeVrpFile(path: string, bytes: Buffer, vrpsPerSource: number): RpkiPayloads {
  try {
    return (
      readPlainExport(bytes, vrpsPerSource) ??
      readAnyExport(parseJson(path, decodeText(bytes)), vrpsPerSource)
    );
  } catch (error) {
    throw error instanceof ShapeError ? new InputError(path, error.message) : error;
  }
}

/** Undefined if anything is unusual or wrong; the general reader then copes, or says where. */
function readPlainExport(bytes: Buffer, limit: number): RpkiPayloads | undefined {
  try {
    const vrps = new VrpSetBuilder();
    const root: unknown = JSON.parse(decodeText(takePlainRoas(bytes, vrps, limit)));
    return isEntry(root) && root.roas === ROAS_READ ? withOthers(vrps, root) : undefined;
  } catch {
    return undefined;
  }
}

function readAnyExport(root: unknown, limit: number): RpkiPayloads {
  if (!isEntry(root) || !Array.isArray(root.roas)) {
    throw new ShapeError('has no "roas" list, so it is not an export of rpki-client or Routinator');
  }
  if (root.roas.length > limit) throw new ShapeError(`has more than ${limit} VRPs (limits.vrpsPerSource)`);
  const vrps = new VrpSetBuilder();
  readList(root, "roas", (entry) => addVrp(vrps, entry));
  return withOthers(vrps, root);
}

function addVrp(vrps: VrpSetBuilder, entry: Entry): void {
  const prefix = parsePrefix(textOf(required(entry, "prefix")));
  const maxLength = entry.maxLength ?? prefix.length;
  if (!isInteger(maxLength, prefix.length, addressBits(prefix.family))) {
    throw new ShapeError(`${formatPrefix(prefix)} cannot have the maxLength ${JSON.stringify(maxLength)}`);
  }
  vrps.add({ prefix, maxLength, asn: readAsn(required(entry, "asn")) }, readProvenance(entry));
}

function withOthers(vrps: VrpSetBuilder, root: Entry): RpkiPayloads {
  // rpki-client 8 kept ASPAs apart by family, which the profile has since dropped.
  const byFamily = isEntry(root.provider_authorizations) ? root.provider_authorizations : {};
  const aspas = [
    ...readList(root, "aspas", readAspa),
    ...readList(byFamily, "ipv4", readAspa),
    ...readList(byFamily, "ipv6", readAspa),
  ];
  return { vrps: runToEnd(vrps.finish()), aspas, boas: readList(root, "boas", readBoa) };
}

function readAspa(entry: Entry): AspaPayload {
  const customer = readAsn(entry.customer_asid ?? required(entry, "customer"));
  const providers = listAt(entry, "providers").map((each) => readAsn(isEntry(each) ? each.asid : each));
  return { customer, providers, ...readProvenance(entry) };
}

/** Only `sobgp rpki scan` writes these. */
function readBoa(entry: Entry): BoaPayload {
  const prefixes = listAt(entry, "prefixes").map((each) => parsePrefix(textOf(each)));
  const asRanges = listAt(entry, "asns").map((each) => parseAsRange(textOf(each)));
  return { prefixes, asRanges, ...readProvenance(entry) };
}

function readProvenance({ expires, uri, ta }: Entry): Provenance {
  const name = uri ?? ta;
  const object = typeof name === "string" ? name : undefined;
  if (expires === undefined || expires === null) return { object };
  if (typeof expires !== "number") throw new ShapeError('"expires" is not a number of seconds');
  return { expires: expires * 1000, object };
}

function readAsn(value: unknown): number {
  if (isInteger(value, 0, 0xffffffff)) return value;
  if (typeof value === "string") return parseAsn(value);
  throw new ShapeError(`${JSON.stringify(value)} is not an AS number`);
}

function readList<T>(parent: Entry, key: string, read: (entry: Entry) => T): T[] {
  if (parent[key] === undefined || parent[key] === null) return [];
  return listAt(parent, key).map((entry, index) => {
    try {
      if (!isEntry(entry)) throw new ShapeError("it is not an object");
      return read(entry);
    } catch (error) {
      if (!(error instanceof ShapeError || error instanceof TextError)) throw error;
      throw new ShapeError(`entry ${index + 1} of "${key}": ${error.message}`);
    }
  });
}

function listAt(entry: Entry, key: string): unknown[] {
  const value = required(entry, key);
  if (!Array.isArray(value)) throw new ShapeError(`"${key}" is not a list`);
  return value;
}

function required(entry: Entry, key: string): unknown {
  if (entry[key] === undefined) throw new ShapeError(`"${key}" is missing`);
  return entry[key];
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

function isEntry(value: unknown): value is Entry {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isInteger(value: unknown, least: number, most: number): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
}
