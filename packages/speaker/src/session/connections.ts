// The connections with one neighbor: at most a session, and one on its way up in each direction.
import { Cease, type Notification, type Open } from "@sobgp/bgp-wire";
import type { Connection } from "./connection.ts";
import type { ConnectionState } from "./state-machine.ts";

const MOST_ADVANCED_FIRST = ["Established", "OpenConfirm", "OpenSent"] as const;

type Identity = Pick<Open, "routerId" | "asn">;

export class Connections {
  readonly #all = new Set<Connection>();
  /** Those that the neighbor opened while it had a session. */
  readonly #latecomers = new WeakSet<Connection>();

  get state(): ConnectionState | undefined {
    return MOST_ADVANCED_FIRST.find((state) => this.#find((each) => each.state === state));
  }

  get established(): Connection | undefined {
    return this.#find((each) => each.state === "Established");
  }

  /** Whether connecting to the neighbor would add nothing. */
  get suffice(): boolean {
    return this.#find((each) => each.direction === "outgoing" || each.state !== "OpenSent") !== undefined;
  }

  add(connection: Connection): void {
    const older = this.#find(
      (each) => each.direction === connection.direction && each.state !== "Established",
    );
    if (this.established && connection.direction === "incoming") this.#latecomers.add(connection);
    this.#all.add(connection);
    older?.close(Cease.Collision, "it has connected again");
  }

  delete(connection: Connection): void {
    this.#all.delete(connection);
  }

  /** Closes one of the two, if the connection that has just had its OPEN is the second to. */
  settleCollision(opened: Connection, ours: Identity): void {
    const other = this.#find((each) => each !== opened && each.state !== "OpenSent");
    if (other === undefined) return;
    if (other.state === "OpenConfirm") {
      const survivor = survivingDirection(ours, opened.negotiated);
      (opened.direction === survivor ? other : opened).close(Cease.Collision);
    } else if (other.mayRestart && this.#latecomers.has(opened)) {
      // RFC 4724 §5 acts on the TCP connection alone. We wait for an OPEN, which a port scan lacks.
      other.lost("the neighbor has restarted");
    } else opened.close(Cease.Collision, "there is a session already");
  }

  closeAll(notification: Notification): void {
    for (const connection of [...this.#all]) connection.close(notification);
  }

  #find(matches: (connection: Connection) => boolean): Connection | undefined {
    return [...this.#all].find(matches);
  }
}

/** That of the speaker with the higher identifier (RFC 4271 §6.8), or else AS (RFC 6286 §2.3). */
function survivingDirection(ours: Identity, theirs: Identity): Connection["direction"] {
  return (ours.routerId - theirs.routerId || ours.asn - theirs.asn) > 0 ? "outgoing" : "incoming";
}
