import { once } from "node:events";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { runSpeaker } from "../support/speaker.ts";
import { SecurityMember } from "./security-member.ts";
import { stationFolder, stationSettings, writePem } from "./station.ts";

/** `sobgp run`, accepting only what is authorized: a route shows whether its certificates count. */
export async function runLive({ files, folder = stationFolder(files), nodeOptions, ...settings } = {}) {
  const speaker = await runSpeaker(stationSettings({ sobgp: { unverified: "reject" }, ...settings }), {
    folder,
    nodeOptions,
  });
  let added = 0;
  return {
    ...speaker,
    folder,
    join: (number, options) => SecurityMember.join(speaker.port, number, options),
    add(certificates, ...flags) {
      const file = join(folder, `added-${++added}.pem`);
      writePem(file, certificates);
      return speaker.command("cert", "add", file, ...flags);
    },
  };
}

/** Sends what `next` makes for as long as the session lasts, as fast as the speaker reads. */
export async function sendWithoutEnd({ member }, next) {
  for (let round = 0; !member.isClosed && member.socket.writable; round++) {
    if (member.socket.write(next(round))) await setImmediate();
    else await once(member.socket, "drain").catch(() => {});
  }
}

/** A copy with a number written over four of its octets. */
export function altered({ kind, bytes }, offset, number) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32BE(number, offset < 0 ? copy.length + offset : offset);
  return { kind, bytes: copy };
}
