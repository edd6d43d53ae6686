// A scripted BGP neighbour. It does as it is told, also when that is wrong, and records what it is sent.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import {
  ByteWriter,
  decodeNotification,
  decodeOpen,
  decodeRouteRefresh,
  decodeUpdate,
  encodeEndOfRib,
  encodeMessage,
  encodeOpen,
  formatAddress,
  formatAsPath,
  formatCommunity,
  formatLargeCommunity,
  formatPrefix,
  MessageStream,
  MessageType,
  negotiate,
  PathAttributes,
  parseAddress,
  parseCommunity,
  parseLargeCommunity,
  parsePrefix,
  sequenceOf,
  UpdateEncoder,
} from "@sobgp/bgp-wire";
import { expect, onTestFinished } from "vitest";

export const KEEPALIVE = encodeMessage(MessageType.Keepalive);

/** Resolves to the first truthy value of `read`. */
export async function eventually(read, message?) {
  let value: unknown;
  await expect.poll(() => (value = read()), { interval: 5, message }).toBeTruthy();
  return value;
}

/**
 * Options: `asn`; `address` (any of 127/8; default 127.0.0.1); `routerId`; `holdTime` (90);
 * `capabilities`, which are laid over IPv4, IPv6, route refresh and four-octet ASes; `keepalives: false`.
 */
export class Member {
  /** By prefix, with "#id" after it under ADD-PATH. */
  routes = new Map();
  /** Every message but UPDATE, as { type, body, at }. */
  messages = [];
  /** The RFC 7606 faults in what it was sent. */
  faults = [];
  endOfRib = [];
  updateCount = 0;
  isClosed = false;
  /** The speaker's OPEN and NOTIFICATION, once they have come. */
  open;
  notification;
  negotiated;
  #stream = new MessageStream();
  #keepalives;

  constructor(socket, options) {
    const { asn, address = "127.0.0.1", holdTime = 90, capabilities, keepalives = true } = options;
    this.socket = socket.setNoDelay(true);
    this.asn = asn;
    this.address = address;
    this.sendsKeepalives = keepalives;
    this.offer = {
      asn,
      holdTime,
      routerId: options.routerId ? parseAddress(options.routerId).w0 >>> 0 : asn,
      capabilities: { families: [4, 6], routeRefresh: true, fourOctetAs: asn, ...capabilities },
    };
    if (capabilities?.extendedMessages) this.#stream.maxLength = 0xffff;
    socket.on("data", (chunk) => this.#read(chunk));
    // A reset is one more way to be closed.
    socket.on("error", () => {});
    socket.on("close", () => {
      this.isClosed = true;
      clearInterval(this.#keepalives);
    });
    onTestFinished(() => void socket.destroy());
  }

  /** Connects, and sends nothing. */
  static async dial(port, options) {
    const { address = "127.0.0.1", host = address.includes(":") ? "::1" : "127.0.0.1" } = options;
    const member = new Member(connect({ host, port, localAddress: address }), options);
    await once(member.socket, "connect");
    return member;
  }

  /** Connects, and brings the session up. */
  static async join(port, options) {
    return (await Member.dial(port, options)).establish();
  }

  /** Waits to be connected to. `next()` resolves to each member in turn, which has sent nothing. */
  static async listen(options) {
    const sockets = [];
    const server = createServer((socket) => sockets.push(socket.on("error", () => {})));
    await once(server.listen(0, options.address ?? "127.0.0.1"), "listening");
    onTestFinished(() => {
      server.close();
      for (const socket of sockets) socket.destroy();
    });
    const next = async () => new Member(await eventually(() => sockets.shift(), "a connection"), options);
    return { port: server.address().port, next };
  }

  /** Sends OPEN (ours, or these bytes) and, once that is answered, KEEPALIVE. */
  async establish(open = encodeOpen(this.offer)) {
    this.send(open);
    await eventually(
      () => this.received(MessageType.Keepalive).length > 0 || this.isClosed,
      "an answer to OPEN",
    );
    if (this.isClosed) throw new Error(`closed, with NOTIFICATION ${JSON.stringify(this.notification)}`);
    this.send(KEEPALIVE);
    const { holdTime } = this.negotiated;
    if (this.sendsKeepalives && holdTime > 0) {
      this.#keepalives = setInterval(() => this.send(KEEPALIVE), (holdTime * 1000) / 6);
    }
    return this;
  }

  sendOpen() {
    this.send(encodeOpen(this.offer));
  }

  /** Raw bytes. */
  send(bytes) {
    if (this.socket.writable) this.socket.write(bytes);
  }

  sendMessage(type, body = []) {
    this.send(encodeMessage(type, (writer) => writer.bytes(Uint8Array.from(body))));
  }

  /**
   * The UPDATEs for one prefix or a list. `route` takes `path` (default: our AS), `nextHop` (default: our
   * address, or 2001:db8::ASN), `pathId`, communities of both kinds as text, and any of AttributeChanges.
   */
  announcement(prefixes, route = {}) {
    const { path = [this.asn], nextHop, pathId, communities = [], largeCommunities = [], ...more } = route;
    const attributes = PathAttributes.of({
      asPath: sequenceOf(path),
      communities: communities.map(parseCommunity),
      largeCommunities: largeCommunities.map(parseLargeCommunity),
      ...more,
    });
    return this.#encode(prefixes, pathId, (encoder, family) =>
      encoder.announce(attributes, { address: parseAddress(nextHop ?? this.#ownNextHop(family)) }),
    );
  }

  announce(prefixes, route = {}) {
    this.send(this.announcement(prefixes, route));
  }

  withdraw(prefixes, { pathId } = {}) {
    this.send(this.#encode(prefixes, pathId, () => {}));
  }

  sendEndOfRib(family) {
    this.send(encodeEndOfRib(family));
  }

  /** The keys of `routes`, sorted. */
  prefixes() {
    return [...this.routes.keys()].sort();
  }

  received(type) {
    return this.messages.filter((message) => message.type === type);
  }

  refreshes() {
    return this.received(MessageType.RouteRefresh).map(({ body }) => decodeRouteRefresh(body, true));
  }

  stopReading() {
    this.socket.pause();
  }

  resumeReading() {
    this.socket.resume();
  }

  /** Resolves, once the speaker has closed the connection, to its NOTIFICATION as "code/subcode", if any. */
  async closed() {
    await eventually(() => this.isClosed, "the connection to close");
    return this.notification && `${this.notification.code}/${this.notification.subcode}`;
  }

  #ownNextHop(family) {
    if (parseAddress(this.address).family === family) return this.address;
    return family === 4 ? "192.0.2.254" : `2001:db8::${(this.asn & 0xffff).toString(16)}`;
  }

  #encode(prefixes, pathId, begin) {
    const writer = new ByteWriter();
    const { fourOctetAs, addPathSend, maxSendLength: maxLength } = this.negotiated;
    const parsed = [prefixes].flat().map(parsePrefix);
    for (const family of new Set(parsed.map((prefix) => prefix.family))) {
      const addPath = addPathSend.includes(family);
      const encoder = new UpdateEncoder(writer, { family, fourOctetAs, addPath, maxLength });
      begin(encoder, family);
      for (const prefix of parsed) if (prefix.family === family) encoder.add(prefix, pathId);
      encoder.flush();
    }
    return writer.finish();
  }

  #read(chunk) {
    this.#stream.push(chunk);
    for (let body = this.#stream.next(); body; body = this.#stream.next()) {
      const { type } = this.#stream;
      if (type === MessageType.Update) this.#update(body);
      else this.messages.push({ type, body: body.slice(), at: performance.now() });
      if (type === MessageType.Open) this.open = decodeOpen(body);
      if (type === MessageType.Notification) this.notification = decodeNotification(body);
      // The speaker's KEEPALIVE says that the two OPENs agree.
      if (type === MessageType.Keepalive) {
        this.negotiated ??= negotiate({ open: this.offer, neighborAs: this.open.asn }, this.open);
      }
    }
  }

  #update(body) {
    const { fourOctetAs, addPathReceive: addPath } = this.negotiated;
    // Read as iBGP, so that an attribute that should not have been sent to us is not quietly dropped.
    const update = decodeUpdate(body, { fourOctetAs, addPath, source: "ibgp" });
    const keyOf = (prefix, id) => formatPrefix(prefix) + (addPath.includes(prefix.family) ? `#${id}` : "");
    this.updateCount++;
    this.faults.push(...update.faults);
    if (update.endOfRib) this.endOfRib.push(update.endOfRib);
    for (const nlri of update.withdrawn) {
      for (const { prefix, pathId } of nlri.entries()) this.routes.delete(keyOf(prefix, pathId));
    }
    for (const { nlri, attributes: transient, nextHop } of update.announced) {
      const attributes = new PathAttributes(
        Uint8Array.from(transient.bytes.subarray(transient.start, transient.end)),
      );
      const route = {
        path: formatAsPath(attributes.asPath),
        nextHop: formatAddress(nextHop.address),
        linkLocal: nextHop.linkLocal && formatAddress(nextHop.linkLocal),
        communities: attributes.communities.map(formatCommunity),
        largeCommunities: attributes.largeCommunities.map(formatLargeCommunity),
        attributes,
      };
      for (const { prefix, pathId } of nlri.entries()) this.routes.set(keyOf(prefix, pathId), route);
    }
  }
}
