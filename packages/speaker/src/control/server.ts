import { once } from "node:events";
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { createServer, type Server, type Socket } from "node:net";
import type { z } from "zod";
import { withFolderLock } from "../files/folder-lock.ts";
import { faultsOf, formatPath } from "../input/yaml/faults.ts";
import { CONTROL_VERSION, type ControlMethod, type Reply, type Request } from "./protocol.ts";
import { connectToSocket, socketPath, withShortPath } from "./socket-path.ts";

const MAX_REQUEST_BYTES = 128 * 1024 * 1024;
const NEWLINE = 0x0a;

/**
 * Returns one answer, or yields many: the next is asked for only when the socket has room, and
 * none once the client has gone, which also fires `signal`. The message of an error goes to the client.
 */
type Handler<Params, Answer> = (
  params: Params,
  signal: AbortSignal,
) => Answer | AsyncIterable<Answer> | Promise<Answer | AsyncIterable<Answer>>;

export class ControlServer {
  readonly #stateDir: string;
  readonly #server: Server = createServer((socket) => void this.#serve(socket));
  readonly #handlers = new Map<string, Handler<unknown, unknown>>();
  readonly #clients = new Set<Socket>();

  private constructor(stateDir: string) {
    this.#stateDir = stateDir;
  }

  /** Makes the folder, and replaces the socket of a speaker that died. Refuses if one still answers. */
  static async open(stateDir: string): Promise<ControlServer> {
    mkdirSync(stateDir, { recursive: true, mode: 0o700 });
    const control = new ControlServer(stateDir);
    await withFolderLock(stateDir, async () => {
      const rival = await connectToSocket(stateDir);
      rival?.destroy();
      if (rival) throw new Error(`another speaker is using ${stateDir}; stop it, or set another stateDir`);
      rmSync(socketPath(stateDir), { force: true });
      await withShortPath(stateDir, (path) => control.#listen(path));
    });
    return control;
  }

  handle<Params extends z.ZodType, Answer>(
    method: ControlMethod<Params, Answer>,
    handler: Handler<z.output<Params>, NoInfer<Answer>>,
  ): void {
    this.#handlers.set(method.name, (params, signal) => {
      const result = method.params.safeParse(params, { reportInput: true });
      if (result.success) return handler(result.data, signal);
      const [{ path, problem }] = faultsOf(result.error.issues);
      throw new Error(`${formatPath(path) || method.name}: ${problem}`);
    });
  }

  async close(): Promise<void> {
    if (!this.#server.listening) return;
    rmSync(socketPath(this.#stateDir), { force: true });
    for (const client of this.#clients) client.destroy();
    await once(this.#server.close(), "close");
  }

  async #listen(path: string): Promise<void> {
    // The socket is made within `listen`, so there is no moment at which others could connect.
    const umask = process.umask(0o077);
    try {
      this.#server.listen(path);
    } finally {
      process.umask(umask);
    }
    await once(this.#server, "listening");
    chmodSync(path, 0o600);
    // A failed accept, for want of descriptors, is the client's to report.
    this.#server.on("error", () => {});
  }

  async #serve(socket: Socket): Promise<void> {
    const gone = new AbortController();
    this.#clients.add(socket);
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      this.#clients.delete(socket);
      gone.abort();
    });
    try {
      const result = await this.#dispatch(await readRequest(socket), gone.signal);
      for await (const answer of isAsyncIterable(result) ? result : [result]) {
        if (!socket.write(encode({ answer }))) await once(socket, "drain", { signal: gone.signal });
      }
      socket.end(encode({ done: true }));
    } catch (error) {
      if (socket.writable) socket.end(encode({ error: (error as Error).message }));
    }
  }

  #dispatch({ version, method, params }: Request, signal: AbortSignal): unknown {
    if (version !== CONTROL_VERSION) throw new Error("the speaker is of another version; restart it");
    const handler = this.#handlers.get(method);
    if (!handler)
      throw new Error(`the speaker cannot do "${method}"; it is still starting, or of another version`);
    return handler(params, signal);
  }
}

function encode(reply: Reply<unknown>): string {
  return `${JSON.stringify(reply)}\n`;
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value;
}

async function readRequest(socket: Socket): Promise<Request> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_REQUEST_BYTES) throw new Error("the request is over 128 MB");
      if (chunk.includes(NEWLINE)) break;
    }
  } finally {
    // Only a socket that is being read notices its client leave.
    socket.resume();
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}
