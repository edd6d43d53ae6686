// A configuration is applied whole or not at all: every part first does what can fail, then all commit.

export interface Change {
  commit(): void | Promise<void>;
  abort?(): void | Promise<void>;
}

/** Prepares in order. If one fails, those before it are aborted. */
export async function prepareAll(parts: readonly (() => Promise<Change>)[]): Promise<Change> {
  const changes: Change[] = [];
  const abort = async (): Promise<void> => {
    for (const change of changes.toReversed()) await change.abort?.();
  };
  try {
    for (const prepare of parts) changes.push(await prepare());
  } catch (error) {
    await abort();
    throw error;
  }
  const commit = async (): Promise<void> => {
    for (const change of changes) await change.commit();
  };
  return { commit, abort };
}
