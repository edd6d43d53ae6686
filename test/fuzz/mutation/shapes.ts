// Takes well-formed inputs apart into trees. This knows only the framing, and shares no code with the parsers.
import { frame, leaf } from "./tree.ts";

/** A header with a length of `width` octets after `lengthAt` others. `extra` is what else the length counts. */
function headerOf(lengthAt, width, extra = 0) {
  return (head, length) => {
    const bytes = Buffer.allocUnsafe(head.length + width);
    for (let at = 0; at < head.length; at++) bytes[at < lengthAt ? at : at + width] = head[at];
    bytes.writeUIntBE((length + extra) % 256 ** width, lengthAt, width);
    return bytes;
  };
}

const whole = (bytes) => [leaf(bytes)];
const fields = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    leaf(bytes.subarray(at * size, (at + 1) * size)),
  );

/** The record at the start of `bytes`. `inside(content, head)` gives its children. */
function record(bytes, { lengthAt, width, size = lengthAt + width, extra = 0 }, inside = whole) {
  const head = Buffer.concat([bytes.subarray(0, lengthAt), bytes.subarray(lengthAt + width, size)]);
  const content = bytes.subarray(size, size + bytes.readUIntBE(lengthAt, width) - extra);
  return frame(inside(content, head), head, headerOf(lengthAt, width, extra));
}

function each(bytes, read) {
  const nodes = [];
  for (let at = 0; at < bytes.length; at += nodes.at(-1).bytes.length) nodes.push(read(bytes.subarray(at)));
  return nodes;
}

const records = (bytes, layout, inside = whole) => each(bytes, (rest) => record(rest, layout, inside));
const SHORT_TLV = { lengthAt: 1, width: 1 };
const TLV = { lengthAt: 2, width: 2 };
const COUNTED = { lengthAt: 0, width: 2 };

export const messageTree = (bytes) =>
  frame(records(Buffer.from(bytes), { lengthAt: 16, width: 2, size: 19, extra: 19 }));

export function openTree(body) {
  const parameters = record(body.subarray(9), { lengthAt: 0, width: 1 }, (content) =>
    records(content, SHORT_TLV, (capabilities) => records(capabilities, SHORT_TLV)),
  );
  return frame([leaf(body.subarray(0, 9)), parameters]);
}

const EXTENDED_LENGTH = 0x10;
const [shortAttribute, longAttribute] = [headerOf(2, 1), headerOf(2, 2)];

function attributeHeader([flags, type], length) {
  if (length <= 0xff && !(flags & EXTENDED_LENGTH)) return shortAttribute([flags, type], length);
  return longAttribute([flags | EXTENDED_LENGTH, type], length);
}

export const attribute = (flags, type, children) => frame(children, Buffer.of(flags, type), attributeHeader);

function attributesOf(bytes) {
  return each(bytes, (rest) => {
    const [flags, type] = rest;
    const [{ bytes: value }] = record(rest, { lengthAt: 2, width: flags & EXTENDED_LENGTH ? 2 : 1 }).children;
    if (type !== 14) return attribute(flags, type, type === 8 ? fields(value, 4) : whole(value));
    // An MRT table entry leaves out the family.
    const familyLength = value[0] === 0 ? 3 : 0;
    const nextHop = record(value.subarray(familyLength), { lengthAt: 0, width: 1 });
    const nlri = value.subarray(familyLength + nextHop.bytes.length);
    return attribute(flags, type, [leaf(value.subarray(0, familyLength)), nextHop, leaf(nlri)]);
  });
}

export function updateTree(body) {
  const withdrawn = record(body, COUNTED);
  const attributes = record(body.subarray(withdrawn.bytes.length), COUNTED, attributesOf);
  return frame([
    withdrawn,
    attributes,
    leaf(body.subarray(withdrawn.bytes.length + attributes.bytes.length)),
  ]);
}

export function securityTree(body) {
  const request = { lengthAt: 4, width: 2, size: 8, extra: 8 };
  return frame(
    each(body, (rest) =>
      rest[1] === 4 ? record(rest, request, (subTvs) => fields(subTvs, 6)) : record(rest, TLV),
    ),
  );
}

export function certificateTree(bytes) {
  return record(Buffer.from(bytes), TLV, (content, [, kind]) =>
    records(content, TLV, (value, [, type]) => {
      if (kind === 2 && type === 4) return [certificateTree(value)];
      return kind === 3 && type === 6 ? [derTree(value)] : whole(value);
    }),
  );
}

export const rtrTree = (bytes) =>
  frame(records(Buffer.from(bytes), { lengthAt: 4, width: 4, extra: 8 }, (body) => fields(body, 4)));

export function mrtRecord(type, subtype, children) {
  return frame(children, Buffer.of(0, 0, 0, 1, 0, type, 0, subtype), headerOf(8, 4));
}

export const countedAttributes = (bytes) => frame(attributesOf(bytes), undefined, headerOf(0, 2));

export const updateMessage = (body) =>
  frame([updateTree(body)], Buffer.concat([Buffer.alloc(16, 0xff), Buffer.of(2)]), headerOf(16, 2, 19));

function derHeader([tag], length) {
  if (length < 0x80) return Buffer.of(tag, length);
  const width = Math.min(4, Math.ceil(Math.log2(length + 1) / 8));
  const bytes = Buffer.allocUnsafe(2 + width);
  bytes.set([tag, 0x80 + width]);
  bytes.writeUIntBE(length % 256 ** width, 2, width);
  return bytes;
}

/** Goes into the strings that hold DER themselves. The outer `berDepth` levels get indefinite lengths. */
export function derTree(input, berDepth = 0) {
  const bytes = Buffer.from(input);
  const width = Math.max(bytes[1] - 0x80, 0);
  const length = width === 0 ? bytes[1] : bytes.readUIntBE(2, width);
  const content = bytes.subarray(2 + width, 2 + width + length);
  const head = bytes.subarray(0, 1);
  if (bytes[0] & 0x20) {
    const children = each(content, (rest) => derTree(rest));
    if (berDepth === 0) return frame(children, head, derHeader);
    const loose = children.map((child) => derTree(child.bytes, berDepth - 1));
    return frame(loose, head, ([tag]) => Buffer.of(tag, 0x80), Buffer.of(0, 0));
  }
  const padding = bytes[0] === 3 ? 1 : 0;
  const inner = content.subarray(padding);
  if ((bytes[0] !== 3 && bytes[0] !== 4) || !isOneSequence(inner))
    return frame(whole(content), head, derHeader);
  return frame([leaf(content.subarray(0, padding)), derTree(inner)], head, derHeader);
}

function isOneSequence(bytes) {
  if (bytes[0] !== 0x30 || bytes[2 + Math.max(bytes[1] - 0x80, 0)] > 0xa1) return false;
  if (bytes[1] < 0x80) return bytes.length === 2 + bytes[1];
  const width = bytes[1] - 0x80;
  return (width === 1 || width === 2) && bytes.length === 2 + width + bytes.readUIntBE(2, width);
}

export const words = (list) => list.map((word) => leaf(Buffer.from(word)));

/** Lines of words and punctuation. */
export const textTree = (text) =>
  frame(text.split(/(?<=\n)/).map((line) => frame(words(line.match(/[\w+=]+|[^\w+=]/g)))));
