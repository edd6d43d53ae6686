import { withRoom } from "@sobgp/bgp-wire";

/** One bit for each certificate held. */
export class SlotSet {
  #words: Int32Array = new Int32Array(8);

  has(slot: number): boolean {
    return slot >>> 5 < this.#words.length && (this.#words[slot >>> 5] & (1 << (slot & 31))) !== 0;
  }

  add(slot: number): void {
    this.#words = withRoom(this.#words, (slot >>> 5) + 1);
    this.#words[slot >>> 5] |= 1 << (slot & 31);
  }

  delete(slot: number): void {
    if (this.has(slot)) this.#words[slot >>> 5] &= ~(1 << (slot & 31));
  }
}
