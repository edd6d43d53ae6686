// soBGP for a whole table: loading the certificates, loading the routes, and single changes.
import { createPublicKey, type KeyObject, verify } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Prefix, PrefixMap } from "@sobgp/bgp-wire";
import { decodeCertificates, type SobgpCertificate } from "@sobgp/sobgp-certs";
import { addMethod, ControlClient } from "@sobgp/speaker";
import type { Exchange } from "../exchange/exchange.ts";
import { median } from "../report/table.ts";
import { Server } from "../servers/server.ts";
import { InternetPki, REGISTRY } from "../workload/internet-pki.ts";
import { type Allocation, readAllocations } from "../workload/recorded.ts";
import { type Offer, pathOf, type Workload } from "../workload/workload.ts";
import { sizeOf } from "./routes.ts";
import { type Bench, type Figures, fullTable, inScratchFolder, type Suite, trial } from "./trial.ts";

/** How many revocations, and how many new policies, are timed in each run. */
const CHANGES = 5;
/** Once the store has taken over from a checkpoint, every route is judged again. */
const REJUDGING_MS = 3000;

export function certificateSuite(bench: Bench): Suite {
  const workload = fullTable(bench);
  const allocations = bench.origins ? readAllocations(bench.origins) : allocationsIn(workload);
  const pki = new InternetPki(workload, allocations, bench.cache);
  const origins = new PrefixMap<number[]>();
  for (const { prefix, origin } of allocations) origins.set(prefix, [...(origins.get(prefix) ?? []), origin]);
  const accepts = (offer: Offer, prefix: Prefix): boolean =>
    (origins.longestMatch(prefix)?.includes(originOf(offer)) ?? false) && pki.passesPathCheck(pathOf(offer));
  const stubs = stubsOf(workload, pki, accepts);
  const sobgp = sectionFor(pki);

  const load = async (exchange: Exchange, server: Server): Promise<Figures> => ({
    "start s": server.startSeconds,
    "load s": await exchange.announce(workload.offers),
  });
  const validating = (folder: string): Promise<Figures> =>
    trial(bench, "sobgp", workload, { folder, sobgp, accepts }, async (exchange, server) => {
      const figures = await load(exchange, server);
      await wholeStore(folder);
      await sleep(REJUDGING_MS);
      return { ...figures, ...(await changes(exchange, controlOf(folder), pki, stubs)) };
    });
  /** The seconds from starting the speaker until it has every certificate. */
  const startAndStop = async (folder: string): Promise<number> => {
    const server = await Server.start(bench.lan, "sobgp", folder, { memberCount: 0, sobgp });
    const listening = performance.now();
    try {
      await wholeStore(folder);
      return server.startSeconds + (performance.now() - listening) / 1000;
    } finally {
      await server.stop();
    }
  };
  const restarted = async (folder: string): Promise<Figures> => {
    await startAndStop(folder);
    rmSync(join(folder, "state/certificate-store/checkpoint"), { force: true });
    const others = {
      "start with no checkpoint s": await startAndStop(folder),
      "until the store is whole s": await startAndStop(folder),
    };
    return { ...(await validating(folder)), ...others };
  };
  return {
    title: `${sizeOf(workload)}; certificates for ${pki.networks.size.toLocaleString("en")} ASes and ${allocations.length.toLocaleString("en")} blocks`,
    rows: {
      "validation off": () => trial(bench, "sobgp", workload, {}, load),
      "cold, from files": () => inScratchFolder(validating),
      "restarted, from the store": () => inScratchFolder(restarted),
      "bare signature checks": async () => ({ "start s": bareVerification(pki) }),
    },
  };
}

function controlOf(folder: string): ControlClient {
  return new ControlClient(join(folder, "state"));
}

/** Adding nothing waits for the store, as adding anything does. */
async function wholeStore(folder: string): Promise<void> {
  await controlOf(folder).ask(addMethod, { certificates: [] });
}

export function sectionFor({ anchorFile, certificateFolder }: InternetPki): object {
  return {
    trustAnchors: [anchorFile],
    addressAuthorities: [REGISTRY],
    certificates: [certificateFolder],
    unverified: "reject",
  };
}

export function allocationsIn({ offers, prefixes }: Workload): Allocation[] {
  return offers.flatMap((offer) =>
    offer.prefixes.map((index) => ({ prefix: prefixes[index], origin: originOf(offer) })),
  );
}

function originOf(offer: Offer): number {
  return pathOf(offer).at(-1) ?? 0;
}

/** Some ASes that carry nobody's routes and have accepted ones of their own, with those routes. */
function stubsOf(
  { offers, prefixes }: Workload,
  pki: InternetPki,
  accepts: (offer: Offer, prefix: Prefix) => boolean,
): [number, Offer[]][] {
  const byOrigin = new Map<number, Offer[]>();
  for (const offer of offers)
    byOrigin.set(originOf(offer), [...(byOrigin.get(originOf(offer)) ?? []), offer]);
  const isSound = (offer: Offer): boolean => offer.prefixes.every((index) => accepts(offer, prefixes[index]));
  const stubs = [...byOrigin].filter(
    ([asn, own]) => pki.networks.get(asn)?.customers.size === 0 && own.every(isSound),
  );
  return Array.from(
    { length: 2 * CHANGES },
    (_, index) => stubs[Math.floor(((index + 0.5) * stubs.length) / (2 * CHANGES))],
  );
}

/** From handing the speaker one certificate until the last withdrawal has reached the members. */
async function changes(
  exchange: Exchange,
  control: ControlClient,
  pki: InternetPki,
  stubs: [number, Offer[]][],
): Promise<Figures> {
  const time = async (offers: Offer[], { bytes }: SobgpCertificate): Promise<number> =>
    1000 *
    (await exchange.invalidate(offers, () =>
      control.ask(addMethod, { certificates: [Buffer.from(bytes).toString("base64")] }),
    ));
  const revoked: number[] = [];
  const revocations: number[] = [];
  const policies: number[] = [];
  for (const [index, [asn, offers]] of stubs.entries()) {
    if (index % 2 === 0) revocations.push(await time(offers, pki.revocation(revoked.push(asn), revoked)));
    else policies.push(await time(offers, pki.isolation(asn)));
  }
  return { "revocation ms": median(revocations), "new policy ms": median(policies) };
}

/** The seconds that node:crypto alone takes for the same signatures, on one thread, with the keys at hand. */
function bareVerification(pki: InternetPki): number {
  const publicKeys = new Map<KeyObject, KeyObject>();
  const checks = readdirSync(pki.certificateFolder)
    .flatMap((file) => decodeCertificates(readFileSync(join(pki.certificateFolder, file))))
    .flatMap((certificate): SobgpCertificate[] => [
      certificate,
      ...(certificate.kind === "prefix-policycert" ? certificate.authcerts : []),
    ])
    .map(({ signer = REGISTRY, signedBytes, signature }) => {
      const key = publicKeys.get(pki.keyOf(signer)) ?? createPublicKey(pki.keyOf(signer));
      publicKeys.set(pki.keyOf(signer), key);
      return { key, signedBytes, signature };
    });
  const start = performance.now();
  for (const { key, signedBytes, signature } of checks) {
    if (!verify("sha1", signedBytes, key, signature)) throw new Error("a cached certificate is damaged");
  }
  return (performance.now() - start) / 1000;
}
