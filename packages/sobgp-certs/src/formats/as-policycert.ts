// The ASPolicycert (§6.1): an AS's neighbors, and all that it has revoked.
import { type Crl, decodeCrl } from "./crl.ts";
import type { SigningKey } from "./signed.ts";
import {
  readNested,
  readUrl,
  TlvCertificate,
  type TlvLayout,
  type TlvSigned,
  TlvWriter,
  trimmed,
} from "./tlv.ts";
import { readValidityList, type ValidityRange, writeValidityList } from "./validity-list.ts";

export interface AsPolicycertFields extends Pick<TlvSigned, "signer" | "serial" | "entitycertUrl"> {
  /** The neighbors that may carry the signer's routes onward. */
  readonly transit: readonly number[];
  readonly nonTransit: readonly number[];
  readonly crl?: Crl;
  readonly authcertValidity?: readonly ValidityRange[];
  readonly policyValidity?: readonly ValidityRange[];
  /** Where the signer's most recent ASPolicycert is served. */
  readonly latestUrl?: string;
}

export interface AsPolicycert extends AsPolicycertFields, TlvSigned {
  readonly kind: "as-policycert";
}

const Tlv = {
  signer: 1,
  serial: 2,
  entitycertUrl: 3,
  transit: 4,
  nonTransit: 5,
  crl: 6,
  authcertValidity: 7,
  policyValidity: 8,
  latestUrl: 9,
} as const;

export const AS_POLICYCERT: TlvLayout = {
  name: "ASPolicycert",
  typeId: 3,
  rules: new Map([
    [Tlv.signer, { name: "Originating AS", count: "one" }],
    [Tlv.serial, { name: "Serial Number", count: "one" }],
    [Tlv.entitycertUrl, { name: "Entitycert URL", count: "optional" }],
    [Tlv.transit, { name: "Attached Transit AS", count: "any" }],
    [Tlv.nonTransit, { name: "Attached Non-transit AS", count: "any" }],
    [Tlv.crl, { name: "Revoked Entitycert List", count: "optional" }],
    [Tlv.authcertValidity, { name: "Authcert Validity List", count: "optional" }],
    [Tlv.policyValidity, { name: "PrefixPolicycert Validity List", count: "optional" }],
    [Tlv.latestUrl, { name: "Most Recent ASPolicycert URL", count: "optional" }],
  ]),
};

class DecodedAsPolicycert extends TlvCertificate implements AsPolicycert {
  readonly kind = "as-policycert";
  readonly transit: readonly number[];
  readonly nonTransit: readonly number[];
  crl: Crl | undefined;
  authcertValidity: readonly ValidityRange[] | undefined;
  policyValidity: readonly ValidityRange[] | undefined;
  latestUrl: string | undefined;

  constructor(bytes: Uint8Array) {
    super(bytes);
    const transit: number[] = [];
    const nonTransit: number[] = [];
    this.read(AS_POLICYCERT, (type, value, field) => {
      if (type === Tlv.signer) this.signer = value.u32(field);
      else if (type === Tlv.serial) this.serial = value.u32(field);
      else if (type === Tlv.entitycertUrl) this.entitycertUrl = readUrl(value);
      else if (type === Tlv.transit) transit.push(value.u32(field));
      else if (type === Tlv.nonTransit) nonTransit.push(value.u32(field));
      else if (type === Tlv.crl) this.crl = readNested(value, field, decodeCrl);
      else if (type === Tlv.authcertValidity) this.authcertValidity = readValidityList(value, field);
      else if (type === Tlv.policyValidity) this.policyValidity = readValidityList(value, field);
      else this.latestUrl = readUrl(value);
    });
    this.transit = trimmed(transit);
    this.nonTransit = trimmed(nonTransit);
  }
}

export function decodeAsPolicycert(bytes: Uint8Array): AsPolicycert {
  return new DecodedAsPolicycert(bytes);
}

export function signAsPolicycert(fields: AsPolicycertFields, key: SigningKey): AsPolicycert {
  const tlvs = new TlvWriter(AS_POLICYCERT)
    .numbers(Tlv.signer, [fields.signer])
    .numbers(Tlv.serial, [fields.serial])
    .url(Tlv.entitycertUrl, fields.entitycertUrl)
    .numbers(Tlv.transit, fields.transit)
    .numbers(Tlv.nonTransit, fields.nonTransit)
    .bytes(Tlv.crl, fields.crl?.bytes);
  for (const list of ["authcertValidity", "policyValidity"] as const) {
    const ranges = fields[list];
    if (ranges !== undefined) tlvs.add(Tlv[list], (writer) => writeValidityList(writer, ranges));
  }
  return decodeAsPolicycert(tlvs.url(Tlv.latestUrl, fields.latestUrl).sign(key));
}
