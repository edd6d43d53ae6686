// The databases as bytes, and a view that answers from those with no certificate behind it. The layout
// is in docs/certificate-store.md; it belongs to the checkpoint, whose format number must follow any change.
import {
  ByteReader,
  type ByteWriter,
  type Prefix,
  PrefixMap,
  prefixFromBytes,
  prefixOf,
  writePrefix,
} from "@sobgp/bgp-wire";
import { readPolicy, writePolicy } from "../formats/prefix-policycert.ts";
import { trimmed } from "../formats/tlv.ts";
import { inSlices, isPause, type Steps } from "../payloads/steps.ts";
import { LinkTable } from "./link-table.ts";
import type { Attachment, AuthorizedBlock, Link, Originator, SobgpView } from "./views.ts";

/** What an item starts with. A block has the originators that came last before it. */
const Item = { transit: 1, nonTransit: 2, originators: 3, ipv4: 4, ipv6: 6 } as const;
const FIELD = "saved view";

export function* writeView(
  writer: ByteWriter,
  blocks: Iterable<AuthorizedBlock>,
  links: Iterable<Link>,
): Steps<void> {
  let current: readonly Originator[] | undefined;
  yield* inSlices(blocks, ({ prefix, originators }) => {
    if (originators !== current) writeOriginators(writer.u8(Item.originators), originators);
    current = originators;
    writePrefix(writer.u8(prefix.family === 4 ? Item.ipv4 : Item.ipv6), prefix);
  });
  yield* inSlices(links, ({ asn, neighbor, attachment }) =>
    writer
      .u8(attachment === "transit" ? Item.transit : Item.nonTransit)
      .u32(asn)
      .u32(neighbor),
  );
}

export class SavedView implements SobgpView {
  readonly #blocks = new PrefixMap<readonly Originator[]>();
  readonly #links = new LinkTable();

  /** Throws a DecodeError unless `writeView` wrote it. */
  static *read(bytes: Uint8Array): Steps<SavedView> {
    const view = new SavedView();
    const reader = new ByteReader(bytes);
    let originators: readonly Originator[] = [];
    for (let count = 0; reader.remaining > 0; count++) {
      const item = reader.u8(FIELD);
      if (item === Item.originators) originators = readOriginators(reader);
      else if (item === Item.ipv4 || item === Item.ipv6) {
        const length = reader.u8(FIELD);
        view.#blocks.set(
          prefixFromBytes(item, length, bytes, reader.skip((length + 7) >> 3, FIELD)),
          originators,
        );
      } else if (item === Item.transit || item === Item.nonTransit)
        view.#links.draft(
          reader.u32(FIELD),
          reader.u32(FIELD),
          item === Item.transit ? "transit" : "non-transit",
        );
      else reader.fail(FIELD, `has an item of the unknown type ${item}`);
      if (isPause(count)) yield;
    }
    view.#links.publish();
    return view;
  }

  authorization(prefix: Prefix): AuthorizedBlock | undefined {
    let found = 0;
    const originators = this.#blocks.longestMatch(prefix, (_, length) => {
      found = length;
      return true;
    });
    return originators && { prefix: prefixOf(prefix, found), originators };
  }

  originators(prefix: Prefix): readonly Originator[] | undefined {
    return this.#blocks.getNearLastMatch(prefix) ?? this.#blocks.longestMatch(prefix);
  }

  attachment(asn: number, neighbor: number): Attachment | undefined {
    return this.#links.attachment(asn, neighbor);
  }

  *blocks(): Generator<AuthorizedBlock> {
    for (const [prefix, originators] of this.#blocks) yield { prefix, originators };
  }
}

function writeOriginators(writer: ByteWriter, originators: readonly Originator[]): void {
  writer.u32(originators.length);
  for (const { asn, policy } of originators) {
    const start = writer.u32(asn).u16(0).length;
    if (policy !== undefined) writePolicy(writer, policy);
    writer.patchU16(start - 2, writer.length - start);
  }
}

function readOriginators(reader: ByteReader): readonly Originator[] {
  const originators: Originator[] = [];
  for (let left = reader.u32(FIELD); left > 0; left--) {
    const asn = reader.u32(FIELD);
    const policy = reader.section(reader.u16(FIELD), FIELD);
    originators.push({ asn, policy: policy.remaining > 0 ? readPolicy(policy) : undefined });
  }
  return trimmed(originators);
}
