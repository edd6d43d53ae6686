// The same exchange in each server's own language. BIRD and FRR get their fastest settings: one table,
// with no cure for path hiding.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { formatPrefix } from "@sobgp/bgp-wire";
import type { Vrp } from "@sobgp/sobgp-certs";
import { memberAddress, SERVER_ADDRESS } from "../exchange/lan.ts";
import { memberAsn, SERVER_ASN } from "../workload/workload.ts";

export interface ServerSettings {
  readonly memberCount: number;
  readonly addPath?: boolean;
  readonly steering?: boolean;
  /** Not for FRR, which takes them only over RTR. */
  readonly vrps?: readonly Vrp[];
  /** The `sobgp` section, for sobgp alone. */
  readonly sobgp?: object;
}

/** Each writes its files into the folder, and returns the command. */
export const CONFIGURE = { sobgp, bird, frr };
export type ServerName = keyof typeof CONFIGURE;

function membersOf({ memberCount }: ServerSettings): { address: string; asn: number }[] {
  return Array.from({ length: memberCount }, (_, member) => ({
    address: memberAddress(member),
    asn: memberAsn(member),
  }));
}

function sobgp(folder: string, settings: ServerSettings): string[] {
  const roas = settings.vrps?.map(({ prefix, maxLength, asn }) => ({
    prefix: formatPrefix(prefix),
    maxLength,
    asn,
  }));
  if (roas) writeFileSync(join(folder, "vrps.json"), JSON.stringify({ roas }));
  const config = {
    asn: SERVER_ASN,
    routerId: SERVER_ADDRESS,
    listen: [`${SERVER_ADDRESS}:179`],
    stateDir: "state",
    log: { level: "warn" },
    neighbors: membersOf(settings).map((member) => ({
      ...member,
      passive: true,
      addPath: settings.addPath ? "send" : "none",
    })),
    sobgp: settings.sobgp,
    rpki: roas && { vrpFiles: ["vrps.json"] },
  };
  const file = join(folder, "sobgp.yaml");
  writeFileSync(file, JSON.stringify(config));
  const probe = fileURLToPath(new URL("stall-probe.mjs", import.meta.url));
  const flags = process.env.SOBGP_NODE_FLAGS?.split(" ") ?? [];
  return [
    process.execPath,
    ...flags,
    "--import",
    probe,
    `${process.env.SOBGP_ROOT}bin/sobgp.js`,
    "run",
    "--config",
    file,
  ];
}

function bird(folder: string, settings: ServerSettings): string[] {
  const { addPath, steering, vrps } = settings;
  // By default it logs to syslog, or failing that to the console, which may be very slow.
  const lines = [`router id ${SERVER_ADDRESS};`, "log stderr { error, fatal, bug };", "protocol device {}"];
  for (const family of vrps ? [4, 6] : []) {
    lines.push(
      `roa${family} table roas${family};`,
      `protocol static { roa${family} { table roas${family}; };`,
    );
    for (const { prefix, maxLength, asn } of vrps ?? []) {
      if (prefix.family === family) lines.push(`route ${formatPrefix(prefix)} max ${maxLength} as ${asn};`);
    }
    lines.push("}");
  }
  for (const { address, asn } of membersOf(settings)) {
    const channels = [4, 6].map((family) => {
      const importing = vrps ? `where roa_check(roas${family}, net, bgp_path.last) != ROA_INVALID` : "all";
      const exporting = steering ? `where (${SERVER_ASN}, 0, ${asn}) !~ bgp_large_community` : "all";
      return `ipv${family} { import ${importing}; export ${exporting}; ${addPath ? "add paths tx;" : ""} };`;
    });
    const ends = `local ${SERVER_ADDRESS} as ${SERVER_ASN}; neighbor ${address} as ${asn};`;
    lines.push(`protocol bgp { ${ends} passive; rs client; ${channels.join(" ")} }`);
  }
  writeFileSync(join(folder, "bird.conf"), lines.join("\n"));
  return ["bird", "-f", "-c", join(folder, "bird.conf"), "-s", join(folder, "bird.sock")];
}

function frr(folder: string, settings: ServerSettings): string[] {
  const members = membersOf(settings);
  const policies = (settings.steering ? members : []).flatMap(({ asn }) => [
    `bgp large-community-list standard not-${asn} permit ${SERVER_ASN}:0:${asn}`,
    `route-map to-${asn} deny 1`,
    ` match large-community not-${asn}`,
    `route-map to-${asn} permit 2`,
  ]);
  const families = [4, 6].flatMap((family) => [
    ` address-family ipv${family} unicast`,
    ...members.flatMap(({ address, asn }) => {
      const options = ["activate", "route-server-client"];
      if (settings.addPath) options.push("addpath-tx-all-paths");
      if (settings.steering) options.push(`route-map to-${asn} out`);
      return options.map((option) => `  neighbor ${address} ${option}`);
    }),
    " exit-address-family",
  ]);
  const lines = [
    "bgp route-map delay-timer 1",
    ...policies,
    `router bgp ${SERVER_ASN} view exchange`,
    ` bgp router-id ${SERVER_ADDRESS}`,
    " no bgp ebgp-requires-policy",
    " bgp bestpath compare-routerid",
    " coalesce-time 0",
    ...members.flatMap(({ address, asn }) => [
      ` neighbor ${address} remote-as ${asn}`,
      ` neighbor ${address} passive`,
    ]),
    ...families,
  ];
  const file = join(folder, "frr.conf");
  writeFileSync(file, `${lines.join("\n")}\n`);
  const files = ["--config_file", file, "--pid_file", join(folder, "frr.pid"), "--vty_socket", folder];
  return [
    "/usr/lib/frr/bgpd",
    "--skip_runas",
    "--no_zebra",
    "--vty_port",
    "0",
    "--listenon",
    SERVER_ADDRESS,
    ...files,
  ];
}
