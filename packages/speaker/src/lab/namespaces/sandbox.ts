// What stands in for a container: network, mount and process namespaces around the host's own programs.
//
// The namespaces have no names. They last as long as their first process, and the kernel ends every
// other process in them when that one goes, so nothing is left to clean up.
import { type ChildProcess, execFile, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";

export interface Bind {
  readonly source: string;
  /** Under /etc, where a mount point can be made without touching the host. */
  readonly target: string;
  readonly readOnly?: boolean;
}

export interface SandboxSettings {
  readonly hostname: string;
  readonly binds: readonly Bind[];
  /** The script that is the `sobgp` command inside. */
  readonly sobgp: string;
  /** Whether it outlives this process. */
  readonly detached: boolean;
}

/** The first process, as the host sees it. Its number alone might come to mean another process. */
export interface SandboxId {
  readonly pid: number;
  readonly startedAt: string;
}

export const SEARCH_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";
const PATIENCE_MS = 60_000;
const ENVIRONMENT = { PATH: `/run/bin:${SEARCH_PATH}`, TERM: process.env.TERM, LANG: "C.UTF-8" };

export class Sandbox {
  readonly id: SandboxId;

  constructor(id: SandboxId) {
    this.id = id;
  }

  static async create(settings: SandboxSettings): Promise<Sandbox> {
    const { detached, hostname } = settings;
    const kinds = ["--net", "--mount", "--uts", "--pid", "--fork", "--kill-child"];
    const child = spawn("unshare", [...kinds, "sh", "-ec", setupScript(settings)], {
      env: ENVIRONMENT,
      cwd: "/",
      detached,
    });
    await once(child, "spawn");
    const complaint = text(child.stderr).catch(() => "");
    const [first] = await Promise.race([once(child.stdout, "data"), once(child.stdout, "end")]);
    const pid = Number(first?.toString());
    const startedAt = startTimeOf(pid);
    if (startedAt === undefined) throw new Error(`cannot set up ${hostname}: ${(await complaint).trim()}`);
    if (detached) {
      for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
      child.unref();
    }
    return new Sandbox({ pid, startedAt });
  }

  get alive(): boolean {
    return startTimeOf(this.id.pid) === this.id.startedAt;
  }

  spawn(command: readonly string[], options: SpawnOptions): ChildProcess {
    return spawn("nsenter", this.#entering(command), { ...options, env: ENVIRONMENT });
  }

  /** Resolves to the command's output; rejects with its complaint unless it succeeds. */
  run(...command: string[]): Promise<string> {
    return outputOf("nsenter", this.#entering(command), command);
  }

  /** Runs the shell command `probe` until it succeeds. False if the daemon exits or a minute passes first. */
  async becomesReady(daemon: ChildProcess, probe: string): Promise<boolean> {
    const deadline = performance.now() + PATIENCE_MS;
    while (daemon.exitCode === null && daemon.signalCode === null && performance.now() < deadline) {
      await setTimeout(200);
      if (
        await this.run("sh", "-c", probe).then(
          () => true,
          () => false,
        )
      )
        return true;
    }
    return false;
  }

  /** Joins two sandboxes with a cable that is up at both ends. */
  async connect(port: string, other: Sandbox, otherPort: string): Promise<void> {
    const [near, far] = [this, other].map(({ id }) => String(id.pid));
    const command = ["link", "add", "name", port, "netns", near, "type", "veth"];
    await outputOf("ip", [...command, "peer", "name", otherPort, "netns", far], ["ip", ...command]);
    await Promise.all([
      this.run("ip", "link", "set", "dev", port, "up"),
      other.run("ip", "link", "set", "dev", otherPort, "up"),
    ]);
  }

  async destroy(): Promise<void> {
    if (this.alive) process.kill(this.id.pid, "SIGKILL");
    while (this.alive) await setTimeout(10);
  }

  /** Commands start where they do in the sobgp image, so that they find sobgp.yaml. */
  #entering(command: readonly string[]): string[] {
    const kinds = ["--net", "--mount", "--uts", "--pid"];
    return ["--target", String(this.id.pid), ...kinds, "env", "--chdir=/etc/sobgp", ...command];
  }
}

export function isBindable(target: string): boolean {
  return /^\/etc\/./.test(posix.normalize(target));
}

/** Prints the host's number for the first process once all is ready. Writes land in a private /run. */
function setupScript({ hostname, binds, sobgp, detached }: SandboxSettings): string {
  const command = `#!/bin/sh\nexec ${quote(process.execPath)} ${quote(sobgp)} "$@"`;
  const mounts = binds.map(({ source, target, readOnly }) => {
    const [from, to, parent] = [source, target, posix.dirname(target)].map(quote);
    return `if [ -d ${from} ]; then mkdir -p ${to}; elif [ ! -e ${to} ]; then mkdir -p ${parent}; : >${to}; fi
      mount -n --bind -o ${readOnly ? "ro" : "rw"} ${from} ${to}`;
  });
  return `
    read -r pid rest </proc/self/stat
    mount -n -t proc proc /proc
    mount -n -t tmpfs -o mode=755 tmpfs /run
    for folder in /etc /var/tmp; do
      layer=/run/layers$folder
      mkdir -p $layer/upper $layer/work
      mount -n -t overlay -o lowerdir=$folder,upperdir=$layer/upper,workdir=$layer/work overlay $folder
    done
    chmod 1777 /var/tmp
    mkdir -p /etc/sobgp /run/bin /run/bird /run/openbgpd
    ${mounts.join("\n")}
    printf '%s\\n' ${quote(command)} >/run/bin/sobgp
    chmod +x /run/bin/sobgp
    printf %s ${quote(hostname)} >/proc/sys/kernel/hostname
    echo 0 >/proc/sys/net/ipv6/conf/default/accept_dad
    ip link set dev lo up
    echo $pid
    ${detached ? "sleep infinity" : "cat >/dev/null"}
    exit # The shell itself must stay the first process: it collects the orphans.`;
}

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** Fields 3 and 22 of proc_pid_stat(5); undefined once the process has ended. */
function startTimeOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function outputOf(program: string, args: readonly string[], shownAs: readonly string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = {
      env: ENVIRONMENT,
      maxBuffer: 1 << 28,
      timeout: PATIENCE_MS,
      killSignal: "SIGKILL" as const,
    };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      if (error === null) return resolve(stdout);
      const cause = error.killed
        ? "it took over a minute"
        : (stderr || stdout).trim() || `status ${error.code}`;
      reject(new Error(`"${shownAs.join(" ")}" failed: ${cause}`));
    });
    child.stdin?.end();
  });
}
