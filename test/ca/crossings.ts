// Which certificates crossed which link, read from the wire rather than from the speakers.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";

/** Starts capturing at a host. The result stops, and gives "FROM > TO" -> a digest for each certificate sent. */
export async function watchCrossings(host) {
  const command = "echo $$ >/run/dumpcap.pid; exec dumpcap -q -i eth1 -f 'tcp port 179' -w - >bgp.pcapng";
  const capture = host.sandbox.spawn(["sh", "-c", command], { stdio: ["ignore", "ignore", "pipe"] });
  await host.shell("until [ -s bgp.pcapng ]; do sleep 0.1; done");
  return async () => {
    await Promise.all([once(capture, "exit"), host.shell("kill $(cat /run/dumpcap.pid)")]);
    const crossings = new Map();
    for (const { link, bytes } of streamsOf(join(host.folder, "bgp.pcapng"))) {
      crossings.set(link, [...(crossings.get(link) ?? []), ...certificatesIn(bytes)]);
    }
    return crossings;
  };
}

function streamsOf(file) {
  const fields = ["ip.src", "ip.dst", "tcp.stream", "tcp.seq", "tcp.payload"].flatMap((name) => ["-e", name]);
  const lines = execFileSync("tshark", ["-r", file, "-Y", "tcp.len > 0", "-T", "fields", ...fields], {
    stdio: "pipe",
    maxBuffer: 1 << 26,
  });
  const streams = new Map();
  for (const line of lines.toString().trim().split("\n")) {
    const [from, to, number, sequence, payload] = line.split("\t");
    const key = `${number} ${from}`;
    const { bytes } = streams.get(key) ?? { bytes: Buffer.alloc(0) };
    // Drops what a retransmission repeats.
    const fresh = Buffer.from(payload, "hex").subarray(bytes.length + 1 - Number(sequence));
    streams.set(key, { link: `${from} > ${to}`, bytes: Buffer.concat([bytes, fresh]) });
  }
  return streams.values();
}

function* certificatesIn(stream) {
  for (let start = 0; start < stream.length; start += stream.readUInt16BE(start + 16)) {
    if (stream[start + 18] !== 6) continue;
    const body = stream.subarray(start + 19, start + stream.readUInt16BE(start + 16));
    for (let at = 0; at < body.length; ) {
      const type = body.readUInt16BE(at);
      // A Request has its own framing.
      const end = type === 4 ? at + body.readUInt16BE(at + 4) : at + 4 + body.readUInt16BE(at + 2);
      if (type >= 5 && type <= 7) yield createHash("sha256").update(body.subarray(at, end)).digest("hex");
      at = end;
    }
  }
}
