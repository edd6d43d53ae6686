import { decodeSecurity, encodeSecurity, MessageType } from "@sobgp/bgp-wire";
import { certificateId, decodeCertificate } from "@sobgp/sobgp-certs";
import { eventually, Member } from "../support/member.ts";

/** Neighbour number n of a test is AS 64510+n at 127.0.0.(10+n). */
const neighborAt = (number, more = {}) => ({
  asn: 64510 + number,
  address: `127.0.0.${10 + number}`,
  ...more,
});
export const sobgpNeighbor = (number, more = {}) =>
  neighborAt(number, { passive: true, sobgp: true, ...more });

/** The SECURITY side of a scripted member. */
export class SecurityMember {
  #tlvs = [];
  #read = 0;

  constructor(member) {
    this.member = member;
  }

  /** Established, with nothing sent of the option exchange. */
  static async connect(port, number, { capabilities, ...options } = {}) {
    const offer = { security: true, extendedMessages: true, ...capabilities };
    return new SecurityMember(
      await Member.join(port, { ...neighborAt(number), capabilities: offer, ...options }),
    );
  }

  static async join(port, number, { codes = [1], ...options } = {}) {
    const peer = await SecurityMember.connect(port, number, options);
    peer.sendTlvs({ type: "option-request", codes }, { type: "option-ack" });
    await eventually(() => peer.tlvs("option-ack").length > 0, "the Option ACK");
    return peer;
  }

  sendTlvs(...tlvs) {
    this.member.send(encodeSecurity(tlvs, this.member.negotiated.maxSendLength));
  }

  /** The messages that carry these certificates. */
  encode(certificates) {
    const tlvs = [certificates].flat().map(({ kind, bytes }) => ({ type: "certificate", kind, bytes }));
    return encodeSecurity(tlvs, this.member.negotiated.maxSendLength);
  }

  give(certificates) {
    this.member.send(this.encode(certificates));
  }

  tlvs(type) {
    for (const { type, body } of this.member.messages.slice(this.#read)) {
      if (type === MessageType.Security) this.#tlvs.push(...decodeSecurity(body));
    }
    this.#read = this.member.messages.length;
    return this.#tlvs.filter((tlv) => tlv.type === type);
  }

  /** The ids of the certificates that it was sent, in order. */
  ids() {
    return this.tlvs("certificate").map((tlv) => {
      tlv.id ??= certificateId(decodeCertificate(tlv.bytes));
      return tlv.id;
    });
  }

  async gets(certificate) {
    const id = certificateId(certificate);
    await eventually(() => this.ids().includes(id), `${certificate.kind} ${certificate.serial}`);
  }
}

export const idsOf = (...certificates) => certificates.flat().map(certificateId);
