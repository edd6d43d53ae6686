// After a restart, routes are judged by the checkpoint while the store is refilled behind it.
import type { Prefix } from "@sobgp/bgp-wire";
import type { Attachment, AuthorizedBlock, Originator, SobgpView } from "@sobgp/sobgp-certs";
import type { Keeper } from "../keeper.ts";
import type { Checkpoint } from "./checkpoint.ts";
import { Deference } from "./deference.ts";
import type { Opening } from "./opening.ts";

export class StandIn {
  readonly checkpoint: Checkpoint;
  /** It answers from the checkpoint, and from the store once that is whole. */
  readonly view: SobgpView;
  /** Rejects if the store cannot be refilled. */
  readonly done: Promise<void>;
  readonly #deference = new Deference();

  /** `relieve` is called in the tick in which the view turns to the store. */
  constructor(checkpoint: Checkpoint, opening: Opening, relieve: (keeper: Keeper) => Promise<void>) {
    const view = new ForwardingView(checkpoint.view);
    this.checkpoint = checkpoint;
    this.view = view;
    const pause = (): Promise<void> => {
      // The clock has been stepped past an Entitycert's date, which only the store can follow.
      if (Date.now() < checkpoint.from || Date.now() >= checkpoint.until) this.#deference.hurry();
      return this.#deference.pause();
    };
    this.done = opening.fill(pause).then(() => {
      view.target = opening.keeper.holdings.store.view;
      return relieve(opening.keeper);
    });
    // It may fail before anybody has asked.
    this.done.catch(() => {});
  }

  /** For a caller that needs the store. */
  hurry(): Promise<void> {
    this.#deference.hurry();
    return this.done;
  }

  /** Either the archive is then closed, or `relieve` has been called. */
  async stop(): Promise<void> {
    this.#deference.stop();
    await this.done.catch(() => {});
  }
}

class ForwardingView implements SobgpView {
  target: SobgpView;

  constructor(target: SobgpView) {
    this.target = target;
  }

  authorization(prefix: Prefix): AuthorizedBlock | undefined {
    return this.target.authorization(prefix);
  }

  originators(prefix: Prefix): readonly Originator[] | undefined {
    return this.target.originators(prefix);
  }

  attachment(asn: number, neighbor: number): Attachment | undefined {
    return this.target.attachment(asn, neighbor);
  }
}
