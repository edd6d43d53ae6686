// Everything that a start would read, read now.
import { statSync } from "node:fs";
import { type CertificateStatus, type CertificateStore, certificateId } from "@sobgp/sobgp-certs";
import { readNamedFile } from "../certificates/files.ts";
import { loadSobgpOffline } from "../certificates/offline.ts";
import type { Config } from "../config/config.ts";
import { loadConfig } from "../config/load.ts";
import { InputError, UnreadableError } from "../input/input-error.ts";
import { runSliced } from "../limits/run-sliced.ts";
import { titleOf } from "../reports/certificates.ts";
import { loadRpkiOffline } from "../rpki/offline.ts";
import { certificateName } from "../status/certificates.ts";

const MAX_CERTIFICATE_WARNINGS = 10;

export interface CheckReport {
  readonly faults: string[];
  /** What is probably a mistake, but would not stop the speaker or void an anchor. */
  readonly warnings: string[];
  neighbors?: number;
  certificates?: Record<CertificateStatus, number>;
  vrps?: number;
}

/** Throws only if the file itself cannot be read. RTR caches are not asked. */
export async function checkConfig(file: string, at: number): Promise<CheckReport> {
  const report: CheckReport = { faults: [], warnings: [] };
  let config: Config;
  try {
    config = loadConfig(file);
  } catch (error) {
    if (error instanceof UnreadableError || !(error instanceof InputError)) throw error;
    return { ...report, faults: error.message.split("\n") };
  }
  report.neighbors = config.neighbors.length;
  for (const check of [checkStateDir, checkSobgp, checkRpki]) {
    try {
      await check(config, report, at);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report.faults.push(error.message);
    }
  }
  return report;
}

async function checkStateDir({ stateDir }: Config, report: CheckReport): Promise<void> {
  try {
    if (statSync(stateDir).isDirectory()) return;
  } catch (error) {
    // It is made if missing, and may be for another user than the one who checks.
    if ((error as NodeJS.ErrnoException).code !== "ENOTDIR") return;
  }
  report.faults.push(`stateDir: ${stateDir} is not a folder`);
}

async function checkSobgp(config: Config, report: CheckReport, at: number): Promise<void> {
  const store = await loadSobgpOffline(config, at, (message, isFault) =>
    (isFault ? report.faults : report.warnings).push(message),
  );
  if (!store || !config.sobgp) return;
  if (config.sobgp.trustAnchors.length === 0)
    report.warnings.push("sobgp: with no trustAnchors, no certificate can count");
  for (const file of config.sobgp.trustAnchors) {
    for (const anchor of (await runSliced(readNamedFile(file, config.limits))).found) {
      const fault = anchor.kind === "entitycert" && store.get(certificateId(anchor))?.fault;
      if (fault) report.faults.push(`${file}: the trust anchor does not count: ${fault.reason}`);
    }
  }
  countCertificates(store, report);
}

function countCertificates(store: CertificateStore, report: CheckReport): void {
  const counts = { valid: 0, pending: 0, invalid: 0 };
  const warnings: string[] = [];
  for (const { certificate, status, fault } of store.entries()) {
    counts[status]++;
    if (fault && fault.code !== "superseded")
      warnings.push(`${titleOf(certificateName(certificate))} is ${status}: ${fault.reason}`);
  }
  const more = warnings.splice(MAX_CERTIFICATE_WARNINGS).length;
  if (more > 0) warnings.push(`${more} more certificates do not count; \`sobgp cert status\` lists them`);
  report.warnings.push(...warnings);
  report.certificates = counts;
}

async function checkRpki(config: Config, report: CheckReport, at: number): Promise<void> {
  if (!config.rpki) return;
  const { view, warnings, faults } = await loadRpkiOffline(config, at);
  report.faults.push(...faults);
  report.warnings.push(...warnings.filter((warning) => !faults.includes(warning)));
  const sources = ["repository", ...new Set(config.rpki.vrpFiles)];
  report.vrps = sources.reduce((sum, source) => sum + view.count(source).vrps, 0);
}
