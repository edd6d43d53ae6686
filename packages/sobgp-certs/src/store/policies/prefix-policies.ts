// Which PrefixPolicycerts of an AS may count (§5.4). A correctly signed one discards, whole, each older
// one that shares a block with it. It does so even if it is revoked, or order of arrival would matter.
import { type Family, formatPrefix, type Prefix, PrefixTable } from "@sobgp/bgp-wire";
import type { Steps } from "../../payloads/steps.ts";
import type { PrefixPolicyEntry, Worth } from "../entry.ts";
import { isLive, type Keyring } from "../trust/keyring.ts";
import { type Fault, invalid } from "../verdict.ts";
import { compareRank, lineageOf } from "./rank.ts";
import { unlisted, type ValidityList } from "./validity.ts";

/** What is wrong with each of one AS's policies, its Authcerts aside. It also sets their worth. */
export function* judgePrefixPolicies(
  policies: readonly PrefixPolicyEntry[],
  keyring: Keyring,
  list: ValidityList,
): Steps<Map<PrefixPolicyEntry, Fault | undefined>> {
  const faults = new Map<PrefixPolicyEntry, Fault | undefined>();
  const signed: PrefixPolicyEntry[] = [];
  for (const entry of policies) {
    const { signer, serial } = entry.certificate;
    const unsigned = keyring.fault(entry.signature, signer);
    entry.worth = unsigned === undefined ? "needed" : worthOfUnsigned(entry, keyring);
    if (unsigned === undefined) signed.push(entry);
    faults.set(entry, unsigned ?? unlisted(list, signer, serial, "PrefixPolicycert"));
    if (policies.length > 1) yield;
  }
  if (signed.length > 1) yield* discardOlder(signed.sort(compareRank), faults);
  return faults;
}

/** Neighbors send a certificate once, so one that we dropped during a lapse would stay lost. */
function worthOfUnsigned(
  { proven, signature, certificate: { signer } }: PrefixPolicyEntry,
  keyring: Keyring,
): Worth {
  const hasLapsed = keyring.signersOf(signature, signer).length > 0 && !keyring.of(signer).some(isLive);
  return proven && hasLapsed ? "dormant" : "spare";
}

function* discardOlder(
  newestFirst: PrefixPolicyEntry[],
  faults: Map<PrefixPolicyEntry, Fault | undefined>,
): Steps<void> {
  const rows = { 4: new PrefixTable(4), 6: new PrefixTable(6) };
  /** For each block, the newest policy of each lineage that has it; the newest of all comes first. */
  const claims: Record<Family, (readonly PrefixPolicyEntry[])[]> = { 4: [[]], 6: [[]] };
  for (const entry of newestFirst) {
    const alone = [entry];
    let isNewestOfLineage = false;
    for (const block of blocksOf(entry)) {
      const row = rows[block.family].intern(block);
      const newer = claims[block.family].at(row);
      if (!newer?.some((other) => other === entry || lineageOf(other) === lineageOf(entry))) {
        isNewestOfLineage = true;
        claims[block.family][row] = newer?.concat(entry) ?? alone;
      }
      const newest = newer?.[0] ?? entry;
      if (newest === entry) continue;
      newest.hasDiscarded = true;
      if (faults.get(entry)?.code === "superseded") continue;
      const { serial } = newest.certificate;
      faults.set(
        entry,
        invalid(
          "superseded",
          `PrefixPolicycert ${serial} replaces it, since both have ${formatPrefix(block)}`,
        ),
      );
    }
    if (!isNewestOfLineage) entry.worth = "obsolete";
    yield;
  }
}

function blocksOf({ certificate: { authcerts } }: PrefixPolicyEntry): readonly Prefix[] {
  return authcerts.length === 1 ? authcerts[0].blocks : authcerts.flatMap(({ blocks }) => blocks);
}

/** It needs at least one valid Authcert that names its AS. A revoked one does not spoil the others. */
export function faultOfPolicy({ ownFault, grants, certificate }: PrefixPolicyEntry): Fault | undefined {
  if (ownFault !== undefined || grants.some(({ counts }) => counts)) return ownFault;
  const named = grants.filter(({ authcert }) => authcert.originators.includes(certificate.signer));
  const closest = named.find(({ fault }) => fault?.status === "pending") ?? named[0];
  if (closest?.fault === undefined)
    return invalid("no-authcert", `none of its Authcerts names AS${certificate.signer}`);
  const { signer, serial } = closest.authcert;
  return {
    ...closest.fault,
    reason: `its Authcert ${serial} from AS${signer} does not count: ${closest.fault.reason}`,
  };
}
