import { covers, type Prefix } from "@sobgp/bgp-wire";
import type { CertificateStore, StoredCertificate } from "@sobgp/sobgp-certs";
import { inSlices } from "@sobgp/sobgp-certs";
import { runSliced } from "../limits/run-sliced.ts";
import { blocksOf, type CertificateView, certificateView } from "../status/certificates.ts";

/** Anyone can send forgeries for a block, so there may be any number. */
const MAX_SHOWN = 10;

/** The pending and invalid certificates that cover a prefix, apart from those that a newer one replaced. */
export async function notCounting(
  store: CertificateStore | undefined,
  prefix: Prefix,
): Promise<CertificateView[]> {
  const found: CertificateView[] = [];
  const consider = (entry: StoredCertificate): void => {
    if (entry.fault === undefined || entry.fault.code === "superseded" || found.length === MAX_SHOWN) return;
    if (blocksOf(entry.certificate).some((block) => covers(block, prefix)))
      found.push(certificateView(entry));
  };
  if (store) await runSliced(inSlices(store.entries(), consider));
  return found;
}
