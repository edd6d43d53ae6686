import { completeRtrLength, decodeRtrPdu } from "./decode-pdu.ts";
import { encodeRtrPdu } from "./encode-pdu.ts";
import { PduType, RTR_HEADER_LENGTH, type RtrError, RtrErrorCode, type RtrPdu } from "./pdu.ts";

/** Cuts a byte stream into PDUs. */
export class RtrStream {
  #bytes: Uint8Array = new Uint8Array(0);
  /** Where the latest PDU, read or refused, starts and ends. */
  #start = 0;
  #end = 0;

  push(chunk: Uint8Array): void {
    const unread = this.#bytes.subarray(this.#end);
    this.#bytes = unread.length === 0 ? chunk : Buffer.concat([unread, chunk]);
    this.#start = 0;
    this.#end = 0;
  }

  /** Undefined until more has been pushed. Throws RtrError. */
  next(): RtrPdu | undefined {
    this.#start = this.#end;
    const length = completeRtrLength(this.#bytes, this.#start);
    if (length === undefined) return undefined;
    this.#end += length;
    return decodeRtrPdu(this.#bytes, this.#start);
  }

  /** The version of the latest PDU. */
  get version(): number {
    return this.#bytes[this.#start];
  }

  /** The Error Report that refuses the latest PDU. None answers another (RFC 8210 §5.11). */
  refusal(version: number, error: RtrError): Uint8Array {
    if (this.#bytes[this.#start + 1] === PduType.errorReport) return new Uint8Array(0);
    const erroneousPdu = this.#bytes.subarray(
      this.#start,
      Math.max(this.#end, this.#start + RTR_HEADER_LENGTH),
    );
    const isUnknownToVersion = version === 0 && error.code === RtrErrorCode.unexpectedProtocolVersion;
    const code = isUnknownToVersion ? RtrErrorCode.unsupportedProtocolVersion : error.code;
    return encodeRtrPdu(version, { type: "error-report", code, erroneousPdu, text: error.message });
  }
}
