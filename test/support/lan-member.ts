// Puts a scripted member on the LAN. The test cannot enter a namespace, so a relay there carries its bytes.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { addressesOf } from "./lan.ts";
import { Member } from "./member.ts";

/** When the test's end goes, the server sees a TCP reset. */
const RELAY = `
const net = require("node:net");
net.createServer((near) => {
  const far = net.connect(179, "${addressesOf(1).ipv4}").setNoDelay(true);
  near.pipe(far, { end: false }).pipe(near);
  near.on("error", () => {}).on("close", () => far.destroyed || far.resetAndDestroy());
  far.on("error", () => {}).on("close", () => near.destroy());
}).listen("relay.sock");`;

/** Host `number`, whose `join(memberOptions)` brings up a new session with the server. */
export async function startMemberHost(lan, number) {
  const host = await lan.host(number);
  writeFileSync(join(host.folder, "relay.cjs"), RELAY);
  await host.launch(`'${process.execPath}' relay.cjs`, "test -S relay.sock");
  return Object.assign(host, {
    async join(options = {}) {
      const socket = connect(join(host.folder, "relay.sock"));
      await once(socket, "connect");
      return new Member(socket, { asn: 64500 + number, address: host.ipv4, ...options }).establish();
    },
  });
}
