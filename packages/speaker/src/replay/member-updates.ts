// Turns the routes of an MRT file into the UPDATEs of one eBGP member.
import {
  type Address,
  ByteWriter,
  FAMILIES,
  type Family,
  type MrtAnnouncement,
  type Negotiated,
  type PathAttributes,
  type PrefixRun,
  prependAsns,
  SegmentType,
  UpdateEncoder,
} from "@sobgp/bgp-wire";

export interface ReplayCounts {
  announced: number;
  withdrawn: number;
  /** Of a family that the session does not carry, or that we have no next hop for. */
  skipped: number;
  /** Too long for a message once our AS was added, and withdrawn instead. */
  tooLong: number;
}

interface Channel {
  readonly encoder: UpdateEncoder;
  readonly nextHop: Address;
  /** As the file had them, for the announcement that is being packed. */
  attributes?: PathAttributes;
}

export class MemberUpdates {
  readonly counts: ReplayCounts = { announced: 0, withdrawn: 0, skipped: 0, tooLong: 0 };
  readonly #asn: number;
  readonly #writer = new ByteWriter();
  readonly #channels = new Map<Family, Channel>();
  #current: Channel | undefined;

  constructor(asn: number, negotiated: Negotiated, nextHopOf: (family: Family) => Address | undefined) {
    this.#asn = asn;
    const { fourOctetAs, maxSendLength: maxLength } = negotiated;
    for (const family of FAMILIES) {
      const nextHop = nextHopOf(family);
      if (nextHop === undefined || !negotiated.families.includes(family)) continue;
      this.#channels.set(family, {
        encoder: new UpdateEncoder(this.#writer, { family, fourOctetAs, maxLength }),
        nextHop,
      });
    }
  }

  withdraw(nlri: PrefixRun): void {
    const channel = this.#channelFor(nlri);
    if (channel === undefined) return;
    channel.attributes = undefined;
    channel.encoder.withdraw();
    nlri.forEach((prefix) => {
      channel.encoder.add(prefix);
      this.counts.withdrawn++;
    });
  }

  announce({ nlri, attributes }: MrtAnnouncement): void {
    const channel = this.#channelFor(nlri);
    if (channel === undefined) return;
    // A table dump has a record for each prefix, but neighboring ones often share a message.
    if (!channel.attributes?.equals(attributes)) {
      channel.encoder.announce(this.#exported(attributes), { address: channel.nextHop });
      channel.attributes = attributes;
    }
    nlri.forEach((prefix) => {
      if (channel.encoder.add(prefix)) this.counts.announced++;
      else this.counts.tooLong++;
    });
  }

  /** The messages made since the last call. */
  take(): Uint8Array {
    this.#current?.encoder.flush();
    const messages = this.#writer.finish();
    this.#writer.truncate(0);
    return messages;
  }

  #channelFor(nlri: PrefixRun): Channel | undefined {
    const channel = this.#channels.get(nlri.family);
    if (channel === undefined) {
      nlri.forEach(() => {
        this.counts.skipped++;
      });
    } else if (channel !== this.#current) {
      this.#current?.encoder.flush();
      this.#current = channel;
    }
    return channel;
  }

  /** What belongs inside an AS or a confederation does not cross eBGP (RFC 4271 §5.1, RFC 5065 §4.1). */
  #exported(attributes: PathAttributes): PathAttributes {
    const path = attributes.asPath.filter(
      ({ type }) => type === SegmentType.Sequence || type === SegmentType.Set,
    );
    return attributes.with({
      origin: attributes.origin,
      asPath: prependAsns(path, [this.#asn]),
      localPref: null,
      originatorId: null,
      clusterList: [],
    });
  }
}
