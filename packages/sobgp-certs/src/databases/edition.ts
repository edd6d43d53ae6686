/** Changes to a database that are worked out, and that routes cannot see yet. */
export interface Edition<Key> {
  /** The keys for which the answer will differ. */
  readonly changed: Key[];
  /** Quick enough to need no pause, even for the whole Internet. */
  publish(): void;
}
