import type { RpkiPayloads } from "@sobgp/sobgp-certs";

export interface SourceDetails {
  /** Why the data is missing or older than it should be. */
  readonly problem?: string;
  /** For a repository: how many objects the last scan refused. */
  readonly rejected?: number;
  /** For an RTR cache. */
  readonly connected?: boolean;
  readonly version?: number;
  readonly serial?: number;
}

/** Somewhere that payloads come from, and the means of keeping them fresh. */
export interface Source {
  readonly kind: "repository" | "file" | "rtr";
  readonly name: string;
  readonly payloads: RpkiPayloads;
  /** When the payloads were last replaced. */
  readonly updatedAt: number | undefined;
  /** True until a source that needs the network has had its first answer. */
  readonly isAwaited: boolean;
  details(): SourceDetails;
  /** Until this is called the source holds nothing that needs closing. */
  start(changed: () => void): void;
  close(): Promise<void>;
}
