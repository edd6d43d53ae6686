// The exchange that opens every soBGP session (ng §4.3): each side asks until the other acknowledges.
import { type OptionTlv, ProtocolError, SecurityError, SecurityOption } from "@sobgp/bgp-wire";

/** Each refusal must shorten the list, so an honest neighbor needs two requests at most. */
const MAX_REQUESTS = 8;

export function optionFailure(problem: string): ProtocolError {
  return new ProtocolError(SecurityError.OptionExchange, "SECURITY option exchange", 0, problem);
}

export class OptionExchange {
  readonly #internal: boolean;
  #asked: readonly number[];
  #acknowledged = false;
  #granted: readonly number[] | undefined;
  #requests = 0;

  constructor(wanted: readonly number[], internal: boolean) {
    this.#asked = wanted;
    this.#internal = internal;
  }

  get done(): boolean {
    return this.#acknowledged && this.#granted !== undefined;
  }

  /** What we ask of the neighbor, less what it has refused. */
  get asked(): readonly number[] {
    return this.#asked;
  }

  /** What we have agreed to do for the neighbor. */
  get granted(): readonly number[] {
    return this.#granted ?? [];
  }

  request(): OptionTlv {
    return { type: "option-request", codes: this.#asked };
  }

  /** Returns the reply, if one is due. */
  receive(tlv: OptionTlv): OptionTlv | undefined {
    if (tlv.type === "option-request") return this.#answer(tlv.codes);
    if (this.#acknowledged) throw optionFailure("an answer came when no request was open");
    if (tlv.type === "option-ack") {
      this.#acknowledged = true;
      return undefined;
    }
    const left = this.#asked.filter((code) => !tlv.codes.includes(code));
    if (left.length === this.#asked.length) throw optionFailure("the NAK names nothing that we asked for");
    this.#asked = left;
    return this.request();
  }

  #answer(listed: readonly number[]): OptionTlv {
    if (this.#granted !== undefined) throw optionFailure("a request came after our ACK");
    if (++this.#requests > MAX_REQUESTS) throw optionFailure("the neighbor keeps asking for refused options");
    const codes = [...new Set(listed)];
    const refused = codes.filter((code) => !this.#accepts(code, codes));
    if (refused.length > 0) return { type: "option-nak", codes: refused };
    this.#granted = codes;
    return { type: "option-ack" };
  }

  /** ng §4.3.1. */
  #accepts(code: number, all: readonly number[]): boolean {
    if (code !== SecurityOption.ValidatedOnly) return code === SecurityOption.CertificatesFirst;
    return this.#internal && !all.includes(SecurityOption.CertificatesFirst);
  }
}
