// Brings a lab's CA folders in line with its description, by the steps that `sobgp ca` offers. Each
// step first looks at what is there, so a second run signs only what differs.
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parsePrefix } from "@sobgp/bgp-wire";
import { type Authcert, decodeEntitycertRequest, type Entitycert } from "@sobgp/sobgp-certs";
import { authorize } from "../ca/authcerts.ts";
import { type Authority, DAY_MS } from "../ca/authority.ts";
import { blocksOf, hasBlock } from "../ca/blocks.ts";
import { keyIdOf } from "../ca/chain.ts";
import { certify, makeAnchor } from "../ca/entitycerts.ts";
import { changeCa, createCa, isCaFolder, readState } from "../ca/folder.ts";
import { importCertificates } from "../ca/import.ts";
import { handovers } from "../ca/outputs.ts";
import { issuePolicy } from "../ca/policies.ts";
import { CaRefusal } from "../ca/refusal.ts";
import { revokeAuthcert, revokeEntitycert, revokePolicy } from "../ca/revocation.ts";
import { changeSettings } from "../ca/settings.ts";
import { type CaState, currentOf } from "../ca/state.ts";
import { attachmentsOf, type Lab, type LabAs, type LabBlock, PKI_FOLDER } from "./lab.ts";

const DAYS = 3650;
const RENEW_WITHIN_MS = 60 * DAY_MS;
const ALL_ADDRESSES = ["0.0.0.0/0", "::/0"].map(parsePrefix);

export function caFolderOf(folder: string, as: LabAs): string {
  return join(folder, PKI_FOLDER, as.name);
}

/** Returns each folder's part in the work, for what it signed and what it warns of. */
export async function buildPki(lab: Lab, folder: string): Promise<Authority[]> {
  const builder = new PkiBuilder(lab, folder);
  await builder.openFolders();
  await builder.certify();
  await builder.delegate();
  await builder.revokeSurplus();
  return builder.steps;
}

class PkiBuilder {
  readonly steps: Authority[] = [];
  readonly #lab: Lab;
  readonly #folder: string;
  readonly #ases: readonly LabAs[];
  readonly #blocks: readonly LabBlock[];
  readonly #states = new Map<LabAs, CaState>();

  constructor(lab: Lab, folder: string) {
    this.#lab = lab;
    this.#folder = folder;
    this.#ases = lab.ases.filter(({ typed }) => typed.certified);
    this.#blocks = this.#ases.flatMap(({ blocks }) => blocks);
  }

  async openFolders(): Promise<void> {
    const open = async (as: LabAs): Promise<void> => {
      const path = caFolderOf(this.#folder, as);
      const settings = { digest: this.#lab.source.value.digest, authority: [] };
      if (!isCaFolder(path)) await createCa({ path }, { asn: as.asn, settings, bits: 2048, firstSerial: 1 });
      const state = readState(path);
      if (state.asn !== as.asn)
        throw new CaRefusal(`${path} belongs to AS${state.asn}; remove it to renumber ${as.name}`);
      this.#states.set(as, state);
    };
    // Keys are made on the thread pool, several at a time.
    await Promise.all(this.#ases.map(open));
  }

  async certify(): Promise<void> {
    const { registry, source } = this.#lab;
    const { digest } = source.value;
    const others = this.#ases.filter((as) => as !== registry);
    await this.#change(registry, (ca) => {
      const isFresh = (one: Entitycert): boolean =>
        one.digest === digest && one.notAfter > ca.now + RENEW_WITHIN_MS;
      changeSettings(ca, { ...ca.state.settings, digest, authority: ALL_ADDRESSES });
      if (!ca.identities.some((one) => one.signer === one.subject && isFresh(one)))
        makeAnchor(ca, { days: DAYS });
      const certified = new Set(currentOf(ca.state.entitycerts).filter(isFresh).map(keyIdOf));
      for (const as of others) {
        const request = decodeEntitycertRequest(this.#state(as).request);
        if (!certified.has(keyIdOf(request))) certify(ca, request, { ca: false, days: DAYS });
      }
      ca.state.neighbors = attachmentsOf(registry);
    });
    const fromRegistry = handovers(this.#state(registry));
    for (const as of others) {
      await this.#change(as, (ca) => {
        ca.state.neighbors = attachmentsOf(as);
        importCertificates(ca, fromRegistry.get(as.asn) ?? []);
        changeSettings(ca, { ...ca.state.settings, digest });
      });
    }
  }

  /** From the registry downward, since an AS can delegate only what it has published. */
  async delegate(): Promise<void> {
    let level = this.#blocks.filter(({ parent }) => parent === undefined);
    while (level.length > 0) {
      for (const issuer of new Set(level.map((block) => this.#issuerOf(block)))) {
        const blocks = level.filter((block) => this.#issuerOf(block) === issuer);
        await this.#change(issuer, (ca) => {
          const issued = currentOf(ca.state.authcerts);
          const missing = blocks.filter((block) => !issued.some((authcert) => authorizes(authcert, block)));
          for (const { holder, prefix } of missing) authorize(ca, [holder.asn], [prefix]);
        });
        await this.#handOver(issuer, new Set(blocks.map(({ holder }) => holder)), (ca, holder) => {
          for (const block of blocks) if (block.holder === holder) ensurePolicy(ca, block);
        });
      }
      const parents = new Set<LabBlock | undefined>(level);
      level = this.#blocks.filter(({ parent }) => parents.has(parent));
    }
  }

  /** Last, so that what replaces a certificate exists before that is revoked. */
  async revokeSurplus(): Promise<void> {
    const asns = new Set(this.#ases.map(({ asn }) => asn));
    for (const issuer of this.#ases) {
      const wanted = this.#blocks.filter((block) => this.#issuerOf(block) === issuer);
      const { entitycerts, authcerts, policies } = this.#state(issuer);
      const subjects = currentOf(entitycerts).filter(({ subject }) => !asns.has(subject));
      const delegations = currentOf(authcerts).filter(
        (authcert) => !wanted.some((block) => authorizes(authcert, block)),
      );
      const held = issuer.blocks.map(({ prefix }) => prefix);
      const lapsed = currentOf(policies).filter(
        (policy) => !blocksOf(policy.authcerts).some((block) => hasBlock(held, block)),
      );
      if (subjects.length + delegations.length + lapsed.length === 0) continue;
      await this.#change(issuer, (ca) => {
        for (const { serial } of subjects) revokeEntitycert(ca, Number(serial));
        for (const { serial } of delegations) revokeAuthcert(ca, serial);
        for (const { serial } of lapsed) revokePolicy(ca, serial, true);
      });
      const losers = new Set(delegations.flatMap(({ originators }) => originators));
      await this.#handOver(issuer, new Set(this.#ases.filter(({ asn }) => losers.has(asn))));
    }
  }

  async #handOver(
    issuer: LabAs,
    holders: ReadonlySet<LabAs>,
    then?: (ca: Authority, holder: LabAs) => void,
  ): Promise<void> {
    const bundles = handovers(this.#state(issuer));
    for (const holder of holders) {
      await this.#change(holder, (ca) => {
        if (holder !== issuer) importCertificates(ca, bundles.get(holder.asn) ?? []);
        then?.(ca, holder);
      });
    }
  }

  async #change(as: LabAs, change: (ca: Authority) => void): Promise<void> {
    const ca = await changeCa({ path: caFolderOf(this.#folder, as) }, (ca) => {
      change(ca);
      // They advise on the next step, which is ours to take.
      ca.warnings.length = 0;
    });
    this.#states.set(as, ca.state);
    this.steps.push(ca);
  }

  #issuerOf({ parent }: LabBlock): LabAs {
    return parent?.holder ?? this.#lab.registry;
  }

  #state(as: LabAs): CaState {
    return this.#states.get(as) ?? readState(caFolderOf(this.#folder, as));
  }
}

function authorizes({ originators, blocks }: Authcert, { holder, prefix }: LabBlock): boolean {
  return originators.includes(holder.asn) && hasBlock(blocks, prefix);
}

function ensurePolicy(ca: Authority, { prefix, policy }: LabBlock): void {
  const current = currentOf(ca.state.policies).find(({ authcerts }) => hasBlock(blocksOf(authcerts), prefix));
  if (current === undefined || !isDeepStrictEqual(current.policy, policy)) {
    issuePolicy(ca, { blocks: [prefix], policy, split: true });
  }
}
