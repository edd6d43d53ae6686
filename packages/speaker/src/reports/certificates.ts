import { KIND_NAMES } from "@sobgp/sobgp-certs";
import { printDescription } from "../inspect/description.ts";
import type { CertificateBatch, CertificateName, CertificateView } from "../status/certificates.ts";
import { toned } from "../terminal/color.ts";
import { outputDrained, print, printJsonLines } from "../terminal/output.ts";
import { type Cell, Table } from "../terminal/table.ts";
import { state } from "./routes.ts";

/** Enough of an id to tell a million certificates apart. */
const SHORT_ID = 12;

export function titleOf({ kind, serial, signer }: CertificateName): string {
  return [KIND_NAMES[kind], serial, signer === undefined ? undefined : `of AS${signer}`]
    .filter(Boolean)
    .join(" ");
}

/** From a signer's Entitycert to the anchor. */
export function formatChain(chain: readonly CertificateView[]): string {
  return chain
    .map(
      ({ subject, anchor, serial }) => `AS${subject} (${anchor ? "trust anchor" : `Entitycert ${serial}`})`,
    )
    .join(" <- ");
}

export async function printCertificates(
  batches: AsyncIterable<CertificateBatch>,
  { json, detail }: { json: boolean; detail?: boolean },
): Promise<void> {
  const table = new Table(["ID", "KIND", "SIGNER", "SERIAL", "STATUS", "SAYS"]);
  for await (const { certificates } of batches) {
    if (json) printJsonLines(certificates);
    else if (detail) certificates.forEach(printDetail);
    else table.print(certificates.map(cellsOf));
    await outputDrained();
  }
}

function cellsOf({ id, kind, signer, serial, status, anchor, summary, reason }: CertificateView): Cell[] {
  const remark = anchor ? "trust anchor" : reason;
  return [
    id.slice(0, SHORT_ID),
    KIND_NAMES[kind],
    signer,
    serial,
    state(status),
    remark ? `${summary} (${remark})` : summary,
  ];
}

function printDetail(view: CertificateView): void {
  const { status, reason, source, anchor, chain = [], fields } = view;
  print(toned("strong", titleOf(view)), ": ", state(status), reason ? `: ${reason}` : "");
  printDescription({ source, chain: anchor ? "it is a trust anchor" : formatChain(chain), ...fields });
  print();
}
