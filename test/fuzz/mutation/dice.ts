import { Random } from "../../../bench/workload/random.ts";

export class Dice extends Random {
  pick(list) {
    return list[this.below(list.length)];
  }

  bytes(length) {
    const bytes = Buffer.allocUnsafe(length);
    for (let at = 0; at < length; at++) bytes[at] = this.below(256);
    return bytes;
  }

  /** The bytes in a few pieces, as a socket might deliver them. */
  chunks(bytes) {
    const cuts = Array.from({ length: this.below(3) }, () => this.below(bytes.length)).sort((a, b) => a - b);
    return [0, ...cuts].map((start, index) => bytes.subarray(start, cuts[index]));
  }
}
