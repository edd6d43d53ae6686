// RTR caches for the tests: Debian's StayRTR, and one that plays a script of raw PDUs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../support/cli.ts";
import { findProgram } from "../support/needs.ts";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export const roa = (prefix, asn, more = {}) => ({
  prefix,
  asn,
  maxLength: Number(prefix.split("/")[1]),
  ...more,
});

export function writeExport(path, content) {
  writeFileSync(`${path}.new`, JSON.stringify({ metadata: { buildtime: new Date() }, ...content }));
  renameSync(`${path}.new`, path);
}

/** Starts a program for the length of the test. Returns a function that stops it sooner. */
export function daemon(name, args) {
  const child = spawn(findProgram(name), args, { stdio: "ignore" });
  const exited = once(child, "exit");
  const stop = () => {
    child.kill("SIGKILL");
    return exited;
  };
  onTestFinished(stop);
  return stop;
}

export async function stayRtr(content, options = []) {
  const file = join(scratchFolder(), "vrps.json");
  const port = await freePort();
  const args = [
    "-bind",
    `127.0.0.1:${port}`,
    "-metrics.addr",
    "",
    "-cache",
    file,
    "-refresh",
    "1",
    ...options,
  ];
  const cache = {
    address: `127.0.0.1:${port}`,
    publish: (next) => writeExport(file, next),
    start() {
      cache.stop = daemon("stayrtr", args);
    },
  };
  cache.publish(content);
  cache.start();
  return cache;
}

const word = (value) => value.toString(16).padStart(8, "0");

/** A PDU as hex, from its version, type, header field and the words of its body. */
export const pdu = (version, type, field, ...body) =>
  [version * 2 ** 24 + type * 2 ** 16 + field, 8 + 4 * body.length, ...body].map(word).join("");

/** Announces or withdraws 10.N.0.0/16 for AS 1. */
export const prefixPdu = (version, n, announce = true) =>
  pdu(version, 4, 0, announce ? 0x01101000 : 0x00101000, 0x0a000000 + n * 0x10000, 1);

export const response = (version, records, { session = 7, serial = 1, timers = [3600, 600, 7200] } = {}) =>
  pdu(version, 3, session) +
  records.join("") +
  pdu(version, 7, session, serial, ...(version > 0 ? timers : []));

/** `answer(hex, socket)` is called for each PDU received, and returns the hex to send, if any. */
export async function scriptedCache(answer) {
  const sockets = [];
  const received = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    socket.on("error", () => {});
    socket.on("data", (bytes) => {
      for (let at = 0; at < bytes.length; at += bytes.readUInt32BE(at + 4)) {
        received.push(bytes.toString("hex", at, at + bytes.readUInt32BE(at + 4)));
        const reply = answer(received.at(-1), socket);
        if (typeof reply === "string") socket.write(reply, "hex");
      }
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => {
    for (const socket of sockets) socket.destroy();
    server.close();
  };
  onTestFinished(stop);
  const send = (hex) => sockets.at(-1).write(hex, "hex");
  return {
    address: `127.0.0.1:${server.address().port}`,
    received,
    send,
    stop,
    connections: () => sockets.length,
  };
}

/** Gives these answers to the first queries, and none to the rest. */
export const playing = (...answers) => scriptedCache(() => answers.shift());
