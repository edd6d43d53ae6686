// `sobgp cert add`, on the speaker's side.
import { DecodeError } from "@sobgp/bgp-wire";
import {
  type CertificateKind,
  type CertificateStatus,
  type FaultCode,
  inSlices,
  type SobgpCertificate,
} from "@sobgp/sobgp-certs";
import { ControlRefusal } from "../control/protocol.ts";
import { runSliced } from "../limits/run-sliced.ts";
import { ArchiveError } from "./archive/archive-error.ts";
import { decodeWithin } from "./file-content.ts";
import type { Keeper } from "./keeper.ts";
import { nameOf } from "./names.ts";

export interface AddOutcome {
  readonly id: string;
  readonly kind: CertificateKind;
  readonly name: string;
  readonly status: CertificateStatus;
  readonly code: FaultCode | undefined;
  readonly reason: string | undefined;
  /** Whether it is passed on to the soBGP neighbors. */
  readonly flooded: boolean;
}

/** They are judged together, so their order does not matter, and routes never see only some of them. */
export async function addCertificates(
  { holdings, limits }: Keeper,
  encoded: readonly Uint8Array[],
): Promise<AddOutcome[]> {
  try {
    const certificates: SobgpCertificate[] = [];
    await runSliced(
      inSlices(encoded, (bytes) => certificates.push(decodeWithin(new Uint8Array(bytes), limits))),
    );
    return await holdings.inTurn(async () =>
      (await holdings.addForOperator(certificates)).map(({ id, certificate, status, fault, floodable }) => ({
        id,
        kind: certificate.kind,
        name: nameOf(certificate),
        status,
        code: fault?.code,
        reason: fault?.reason,
        flooded: floodable,
      })),
    );
  } catch (error) {
    if (error instanceof DecodeError || error instanceof ArchiveError)
      throw new ControlRefusal(`nothing was added: ${error.message}`);
    throw error;
  }
}
