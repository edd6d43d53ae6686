// The PrefixPolicycert (§5.1): an originator's Authcerts, and what it demands of routes inside them.
import type { ByteReader, ByteWriter } from "@sobgp/bgp-wire";
import type { PrefixPolicy } from "../databases/views.ts";
import { type Authcert, decodeAuthcert } from "./authcert.ts";
import type { SigningKey } from "./signed.ts";
import {
  fitting,
  readNested,
  readUrl,
  TlvCertificate,
  type TlvLayout,
  type TlvSigned,
  TlvWriter,
  trimmed,
} from "./tlv.ts";

export interface PrefixPolicycertFields extends Pick<TlvSigned, "signer" | "serial" | "entitycertUrl"> {
  readonly authcerts: readonly Authcert[];
  readonly policy?: PrefixPolicy;
}

export interface PrefixPolicycert extends PrefixPolicycertFields, TlvSigned {
  readonly kind: "prefix-policycert";
}

const Tlv = { signer: 1, serial: 2, entitycertUrl: 3, authcert: 4, policies: 5 } as const;
const SubTv = { mustInclude: 1, orInclude: 2, maxLength: 3 } as const;
/** §5.1.6.1 numbers the bits from the left. */
const Option = { pathCheck: 0x8000, secondHopCheck: 0x4000 } as const;

export const PREFIX_POLICYCERT: TlvLayout = {
  name: "PrefixPolicycert",
  typeId: 2,
  rules: new Map([
    [Tlv.signer, { name: "Originating AS", count: "one" }],
    [Tlv.serial, { name: "Serial Number", count: "one" }],
    [Tlv.entitycertUrl, { name: "Entitycert URL", count: "optional" }],
    [Tlv.authcert, { name: "Authcert", count: "many" }],
    [Tlv.policies, { name: "Policies", count: "optional" }],
  ]),
};

class DecodedPrefixPolicycert extends TlvCertificate implements PrefixPolicycert {
  readonly kind = "prefix-policycert";
  readonly authcerts: readonly Authcert[];
  policy: PrefixPolicy | undefined;

  constructor(bytes: Uint8Array) {
    super(bytes);
    const authcerts: Authcert[] = [];
    this.read(PREFIX_POLICYCERT, (type, value, field) => {
      if (type === Tlv.signer) this.signer = value.u32(field);
      else if (type === Tlv.serial) this.serial = value.u32(field);
      else if (type === Tlv.entitycertUrl) this.entitycertUrl = readUrl(value);
      else if (type === Tlv.authcert) authcerts.push(readNested(value, field, decodeAuthcert));
      else this.policy = readPolicy(value);
    });
    this.authcerts = trimmed(authcerts);
  }
}

export function decodePrefixPolicycert(bytes: Uint8Array): PrefixPolicycert {
  return new DecodedPrefixPolicycert(bytes);
}

/** Nearly all policies name no AS. There are only 1,028 such, and shared they stay in the processor's cache. */
const plainPolicies = new Map<number, PrefixPolicy>();

export function readPolicy(value: ByteReader): PrefixPolicy {
  const options = value.u16("policy options");
  const mustInclude: number[] = [];
  const orInclude: number[] = [];
  let maxLength: number | undefined;
  while (value.remaining > 0) {
    const type = value.u16("policy subTV");
    if (type === SubTv.mustInclude) mustInclude.push(value.u32("Must Include AS"));
    else if (type === SubTv.orInclude) orInclude.push(value.u32("OR Include AS"));
    // A route has to meet every subTV, so of several maximums the shortest counts.
    else if (type === SubTv.maxLength)
      maxLength = Math.min(value.u8("Maximum Prefix Length"), maxLength ?? 0xff);
    else value.fail("policy subTV", `type ${type} is unknown, and so is its length`);
  }
  const pathCheck = (options & Option.pathCheck) !== 0;
  const secondHopCheck = (options & Option.secondHopCheck) !== 0;
  const policy = {
    pathCheck,
    secondHopCheck,
    mustInclude: trimmed(mustInclude),
    orInclude: trimmed(orInclude),
    maxLength,
  };
  if (mustInclude.length + orInclude.length > 0) return policy;
  const key = (options & (Option.pathCheck | Option.secondHopCheck)) | (maxLength ?? 0x100);
  if (!plainPolicies.has(key)) plainPolicies.set(key, Object.freeze(policy));
  return plainPolicies.get(key) ?? policy;
}

export function writePolicy(writer: ByteWriter, policy: PrefixPolicy): void {
  writer.u16((policy.pathCheck ? Option.pathCheck : 0) | (policy.secondHopCheck ? Option.secondHopCheck : 0));
  for (const asn of policy.mustInclude) writer.u16(SubTv.mustInclude).u32(fitting(asn, 32));
  for (const asn of policy.orInclude) writer.u16(SubTv.orInclude).u32(fitting(asn, 32));
  if (policy.maxLength !== undefined) writer.u16(SubTv.maxLength).u8(fitting(policy.maxLength, 8));
}

export function signPrefixPolicycert(fields: PrefixPolicycertFields, key: SigningKey): PrefixPolicycert {
  const { policy } = fields;
  const tlvs = new TlvWriter(PREFIX_POLICYCERT)
    .numbers(Tlv.signer, [fields.signer])
    .numbers(Tlv.serial, [fields.serial])
    .url(Tlv.entitycertUrl, fields.entitycertUrl);
  for (const authcert of fields.authcerts) tlvs.bytes(Tlv.authcert, authcert.bytes);
  if (policy !== undefined) tlvs.add(Tlv.policies, (writer) => writePolicy(writer, policy));
  return decodePrefixPolicycert(tlvs.sign(key));
}
