// The BGP messages other than UPDATE, and the stream that carries them all.
import assert from "node:assert";
import {
  Cease,
  certificateRequest,
  decodeNotification,
  decodeOpen,
  decodeRouteRefresh,
  decodeSecurity,
  describeNotification,
  encodeEndOfRib,
  encodeMessage,
  encodeNotification,
  encodeOpen,
  encodeRouteRefresh,
  encodeSecurity,
  HEADER_LENGTH,
  MessageStream,
  MessageType,
  negotiate,
  ProtocolError,
  parseAddress,
  prefixLimitReached,
  withShutdownMessage,
} from "@sobgp/bgp-wire";
import { messageTree, openTree, securityTree } from "../mutation/shapes.ts";
import { mutator } from "../mutation/tree.ts";

const bodyOf = (message) => Buffer.from(message.subarray(HEADER_LENGTH));

const PLAIN = { asn: 64511, holdTime: 90, routerId: 11, capabilities: { families: [4] } };
const RICH = {
  ...PLAIN,
  capabilities: {
    families: [4, 6],
    routeRefresh: true,
    extendedNextHop: true,
    extendedMessages: true,
    gracefulRestart: { restartTime: 120, restarting: true, families: [4, 6], forwarding: [4] },
    fourOctetAs: 64511,
    addPath: { send: [4], receive: [4, 6] },
    enhancedRefresh: true,
    security: true,
  },
};

export function framing() {
  const streams = [
    [encodeOpen(PLAIN), encodeMessage(MessageType.Keepalive), encodeEndOfRib(6)],
    ["request", "begin", "end"].map((kind) => encodeRouteRefresh({ family: 6, kind })),
    [withShutdownMessage(Cease.Shutdown, "für 5 min"), prefixLimitReached(4, 100)].map((each) =>
      encodeNotification(each),
    ),
  ];
  return {
    next: mutator(streams.map((messages) => ({ tree: messageTree(Buffer.concat(messages)) }))),
    refusal: ProtocolError,
    check({ bytes }, dice) {
      const stream = new MessageStream();
      let framed = 0;
      for (const chunk of dice.chunks(bytes)) {
        stream.push(chunk);
        for (let body = stream.next(); body; body = stream.next()) {
          framed += HEADER_LENGTH + body.length;
          if (stream.type === MessageType.Notification) describeNotification(decodeNotification(body));
          if (stream.type === MessageType.RouteRefresh) decodeRouteRefresh(body, dice.chance(0.5));
        }
      }
      return () => assert.equal(framed + stream.buffered, bytes.length);
    },
  };
}

export function open() {
  const client = { ...RICH, capabilities: { ...RICH.capabilities, role: "rs-client" } };
  const bodies = [PLAIN, RICH, client].map((each) => bodyOf(encodeOpen(each)));
  // RFC 9072, which we read but never write.
  const capabilities = bodies[1].subarray(12);
  const lengths = Buffer.of(255, 255, 0, capabilities.length + 3, 2, 0, capabilities.length);
  const extended = { bytes: Buffer.concat([bodies[1].subarray(0, 9), lengths, capabilities]) };
  const terms = { open: { ...RICH, asn: 64500, routerId: 1 }, neighborAs: 64511, requireRole: false };
  return {
    next: mutator([...bodies.map(openTree), extended].map((tree) => ({ tree }))),
    refusal: ProtocolError,
    check({ bytes }) {
      const theirs = decodeOpen(bytes);
      const agreed = negotiate(terms, theirs);
      return () => assert(agreed.asn === 64511 && agreed.holdTime <= 90 && ![1, 2].includes(agreed.holdTime));
    },
  };
}

export function security() {
  const request = (conditions) => ({ type: "request", request: certificateRequest(conditions) });
  const messages = [
    [{ type: "option-request", codes: [1, 2] }, { type: "option-nak", codes: [2] }, { type: "option-ack" }],
    [
      request({}),
      request({ kind: "entitycert", origins: [1, 2], signers: [3], firstSerials: [1n], lastSerials: [9n] }),
    ],
    [request({ kind: "prefix-policycert", addresses: ["10.0.0.1", "2001:db8::1"].map(parseAddress) })],
    ["entitycert", "as-policycert", "prefix-policycert"].map((kind) => ({
      type: "certificate",
      kind,
      bytes: Buffer.from(kind),
    })),
  ];
  return {
    next: mutator(messages.map((tlvs) => ({ tree: securityTree(bodyOf(encodeSecurity(tlvs, 4096))) }))),
    refusal: ProtocolError,
    check({ bytes }) {
      const tlvs = decodeSecurity(bytes).filter(({ type }) => type !== "senseless-request");
      if (bytes.length > 4000) return undefined;
      return () => assert.equal(decodeSecurity(bodyOf(encodeSecurity(tlvs, 4096))).length, tlvs.length);
    },
  };
}
