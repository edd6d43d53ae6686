// Free places on loopback.
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import type { Lab, LabAs } from "../lab/lab.ts";
import { loopbackAddress, loopbackWiring, type Wiring } from "../lab/wiring.ts";

export const LOCALHOST = "127.0.0.1";

/** As many ports as asked for, all different; a wish of 0 is for any. Rejects if one cannot be had. */
export async function freePorts(wishes: readonly { host: string; port: number }[]): Promise<number[]> {
  const servers = wishes.map((wish) => createServer().listen(wish));
  const listening = servers.map((server) => once(server, "listening"));
  await Promise.allSettled(listening);
  try {
    await Promise.all(listening);
    return servers.map((server) => (server.address() as AddressInfo).port);
  } finally {
    await Promise.all(servers.map((server) => new Promise((closed) => server.close(closed))));
  }
}

/** An address for each AS where the system has all of 127.0.0.0/8, as Linux does; otherwise they share one. */
export async function demoWiring({ ases }: Lab): Promise<Wiring> {
  const wire = async (addressOf: (as: LabAs) => string): Promise<Wiring> => {
    const ports = await freePorts(ases.map((as) => ({ host: addressOf(as), port: 0 })));
    return loopbackWiring(({ index }) => ports[index], addressOf);
  };
  return wire(loopbackAddress).catch(() => wire(() => LOCALHOST));
}
