// Gives the RIB its turns on the event loop.

const TURN_MS = 8;

/** While UPDATEs keep coming, changes gather for this long, so that routes soon bettered are never sent. */
const MAX_GATHER_MS = 500;

export class Scheduler {
  readonly #step: (mayPublish: boolean) => boolean;
  #turn: NodeJS.Immediate | undefined;
  #heardInput = false;
  #gatheringSince: number | undefined;
  #holds = 0;

  constructor(step: (mayPublish: boolean) => boolean) {
    this.#step = step;
  }

  readonly wake = (): void => {
    this.#turn ??= setImmediate(this.#run);
  };

  heardInput(): void {
    this.#heardInput = true;
  }

  /** Publishes nothing while `work` runs, so that neighbors see only its result. */
  async holding(work: () => Promise<void>): Promise<void> {
    this.#holds++;
    try {
      await work();
    } finally {
      this.#holds--;
      this.wake();
    }
  }

  readonly #run = (): void => {
    this.#turn = undefined;
    const start = performance.now();
    this.#gatheringSince ??= start;
    const isGathering = this.#heardInput && start - this.#gatheringSince < MAX_GATHER_MS;
    this.#heardInput = false;
    let hasWork = true;
    while (hasWork && performance.now() - start < TURN_MS)
      hasWork = this.#step(!isGathering && this.#holds === 0);
    if (hasWork || isGathering) this.wake();
    else this.#gatheringSince = undefined;
  };
}
