import { formatPrefix, type Prefix } from "../address/prefix.ts";
import type { PathAttributes } from "../attributes/path-attributes.ts";
import { ByteWriter } from "../bytes/byte-writer.ts";
import type { NextHop } from "./next-hop.ts";
import { UpdateEncoder, type UpdateFormat } from "./update-encoder.ts";

/** The identifier is sent only with ADD-PATH, and is 0 unless given. */
export type PathPrefix = Prefix & { readonly pathId?: number };

export interface UpdateContent {
  readonly withdraw?: readonly PathPrefix[];
  readonly announce?: {
    readonly prefixes: readonly PathPrefix[];
    readonly nextHop: NextHop;
    readonly attributes: PathAttributes;
  };
}

/** As few whole messages as it takes, end to end. Throws a RangeError for what the format cannot carry. */
export function encodeUpdate({ withdraw = [], announce }: UpdateContent, format: UpdateFormat): Uint8Array {
  const writer = new ByteWriter();
  const encoder = new UpdateEncoder(writer, format);
  const add = (prefix: PathPrefix): void => {
    if (prefix.family !== format.family)
      throw new RangeError(`${formatPrefix(prefix)} is not an IPv${format.family} prefix`);
    if (!encoder.add(prefix, prefix.pathId))
      throw new RangeError(`the attributes leave no room for ${formatPrefix(prefix)} in a message`);
  };
  withdraw.forEach(add);
  if (announce) {
    if (announce.nextHop.address.family < format.family)
      throw new RangeError("IPv6 routes need an IPv6 next hop");
    encoder.announce(announce.attributes, announce.nextHop);
    announce.prefixes.forEach(add);
  }
  encoder.flush();
  return writer.finish();
}
