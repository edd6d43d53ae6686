// A cable between this process's network namespace, where the members are, and one for the server.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";

export const SERVER_ADDRESS = "198.18.0.1";
const MAX_MEMBERS = 2000;
/** Both ends share one kernel, whose TCP memory hundreds of full-size buffers would exhaust. */
const SOCKET_BUFFERS = "4096 131072 524288";

export function memberAddress(member: number): string {
  return `198.18.${1 + Math.floor(member / 250)}.${1 + (member % 250)}`;
}

export function memberAddress6(member: number): string {
  return `2001:db8::1:${(member + 1).toString(16)}`;
}

export class Lan {
  /** Keeps the server's namespace alive for as long as its input is open. */
  readonly #holder: ChildProcess;

  private constructor(holder: ChildProcess) {
    this.#holder = holder;
  }

  static async create(): Promise<Lan> {
    const holder = spawn("unshare", ["--net", "sh", "-c", "echo; exec cat"], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    await once(holder.stdout, "data");
    const lan = new Lan(holder);
    const members = Array.from(
      { length: MAX_MEMBERS },
      (_, member) => `address add ${memberAddress(member)}/16 dev members`,
    );
    const near = [
      `link add members type veth peer name lan netns ${holder.pid}`,
      ...members,
      "link set members up",
    ];
    execFileSync("ip", ["-batch", "-"], { input: near.join("\n") });
    const far = [
      `address add ${SERVER_ADDRESS}/16 dev lan`,
      "address add 2001:db8::1/64 dev lan nodad",
      "link set lan up",
      "link set lo up",
    ];
    execFileSync("nsenter", lan.entering(["ip", "-batch", "-"]), { input: far.join("\n") });
    for (const setting of ["/proc/sys/net/ipv4/tcp_rmem", "/proc/sys/net/ipv4/tcp_wmem"]) {
      writeFileSync(setting, SOCKET_BUFFERS);
      execFileSync("nsenter", lan.entering(["tee", setting]), { input: SOCKET_BUFFERS });
    }
    return lan;
  }

  /** The arguments with which nsenter runs a command on the server's side. */
  entering(command: readonly string[]): string[] {
    return ["--target", String(this.#holder.pid), "--net", ...command];
  }

  close(): void {
    this.#holder.stdin?.end();
  }
}
