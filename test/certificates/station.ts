import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeEndOfRib, parsePrefix } from "@sobgp/bgp-wire";
import { certificateId, certificateToPem } from "@sobgp/sobgp-certs";
import pino from "pino";
import { onTestFinished } from "vitest";
import { World } from "../../packages/sobgp-certs/test/world.ts";
import { CertificateService } from "../../packages/speaker/src/certificates/service.ts";
import { loadConfig } from "../../packages/speaker/src/config/load.ts";
import { PeerSet } from "../../packages/speaker/src/session/peer-set.ts";
import { scratchFolder } from "../support/cli.ts";
import { SecurityMember, sobgpNeighbor } from "./security-member.ts";

export const REGISTRY = 64496;
export const world = new World();
export const anchor = world.anchor(REGISTRY);

/** An AS's Entitycert, its Authcert for the block, and the PrefixPolicycert that carries that. */
export function holder(asn, block, options) {
  const grant = world.authcert(REGISTRY, asn, block);
  return {
    entitycert: world.entitycert(REGISTRY, asn, options),
    grant,
    policy: world.prefixPolicy(asn, grant),
  };
}

export function writePem(file, certificates) {
  writeFileSync(file, [certificates].flat().map(certificateToPem).join(""));
}

/** A folder with anchor.pem, and with these in certs/all.pem. */
export function stationFolder(certificates = []) {
  const folder = scratchFolder();
  mkdirSync(join(folder, "certs"));
  writePem(join(folder, "anchor.pem"), anchor);
  if (certificates.length > 0) writePem(join(folder, "certs/all.pem"), certificates);
  return folder;
}

export function stationSettings({ sobgp, ...settings } = {}) {
  const section = {
    trustAnchors: ["anchor.pem"],
    addressAuthorities: [REGISTRY],
    certificates: ["certs"],
    ...sobgp,
  };
  return {
    asn: 64500,
    routerId: "192.0.2.1",
    listen: ["127.0.0.1:0"],
    stateDir: "state",
    neighbors: [1, 2, 3].map((number) => sobgpNeighbor(number)),
    sobgp: sobgp === false ? undefined : section,
    ...settings,
  };
}

/**
 * The certificate service behind real sessions, with no routing. Where routes would be sent, it sends
 * End-of-RIB; `onUpdate` stands for their judgment.
 */
export async function startStation({
  files,
  folder = stationFolder(files),
  onUpdate = () => {},
  waitsForStore = true,
  ...settings
} = {}) {
  const configOf = (changes) =>
    loadConfig(join(folder, "sobgp.yaml"), JSON.stringify(stationSettings({ ...settings, ...changes })));
  const lines = [];
  const log = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  const config = configOf();
  const service = await CertificateService.open(config, log);
  let store = waitsForStore ? await service.store() : undefined;
  const changes = [];
  service.onChange((change) => changes.push(change));
  const routes = (session) => ({
    start: () => session.send([encodeEndOfRib(4)]),
    update: onUpdate,
    routeRefresh() {},
    drained() {},
    closed() {},
  });
  const peers = new PeerSet(
    { established: (session) => service.attach(session, routes(session)), stopped() {} },
    log,
  );
  const stop = () => peers.close().then(() => service.close());
  onTestFinished(stop);
  (await peers.prepare(config)).commit();
  const { port } = peers.listening[0];
  return {
    folder,
    service,
    port,
    changes,
    stop,
    configOf,
    join: (number, options) => SecurityMember.join(port, number, options),
    connect: (number) => SecurityMember.connect(port, number),
    add: (certificates) => service.add([certificates].flat().map(({ bytes }) => bytes)),
    async reload(changed) {
      await (await service.prepare(configOf(changed))).commit();
      store = await service.store();
    },
    sources: () => Array.from(store.entries(), ({ source }) => source),
    logged: (text) => lines.map(({ msg }) => msg).filter((message) => message.includes(text)),
    neighbor: (number) => service.neighborStatus(config.neighbors[number - 1]),
    authorizes: (prefix) => service.view.authorization(parsePrefix(prefix)) !== undefined,
    /** "valid", "gone", or the code of its fault. */
    says(certificate) {
      const entry = store.get(certificateId(certificate));
      return entry === undefined ? "gone" : (entry.fault?.code ?? "valid");
    },
  };
}
