import * as z from "zod";
import type { ControlMethod } from "../control/protocol.ts";
import type { ControlServer } from "../control/server.ts";
import type { AddOutcome } from "./add.ts";
import type { CertificateService } from "./service.ts";

/** Each certificate in base64. */
const params = z.object({ certificates: z.array(z.string()) });

export const addMethod: ControlMethod<typeof params, AddOutcome[]> = { name: "cert-add", params };

export function serveCertificateAdd(control: ControlServer, service: CertificateService): void {
  control.handle(addMethod, ({ certificates }) =>
    service.add(certificates.map((text) => Buffer.from(text, "base64"))),
  );
}
