import type { z } from "zod";
import { CONTROL_VERSION, type ControlMethod, ControlRefusal, type Reply, type Request } from "./protocol.ts";
import { connectToSocket, socketPath } from "./socket-path.ts";

export class ControlClient {
  readonly #stateDir: string;

  constructor(stateDir: string) {
    this.#stateDir = stateDir;
  }

  /** For a method with one answer. */
  async ask<Params extends z.ZodType, Answer>(
    method: ControlMethod<Params, Answer>,
    params: z.input<Params>,
  ): Promise<Answer> {
    const answers: Answer[] = [];
    for await (const answer of this.stream(method, params)) answers.push(answer);
    return answers[0];
  }

  async *stream<Params extends z.ZodType, Answer>(
    method: ControlMethod<Params, Answer>,
    params: z.input<Params>,
  ): AsyncGenerator<Answer> {
    const socket = await connectToSocket(this.#stateDir);
    if (!socket) {
      throw new Error(`no speaker is running at ${socketPath(this.#stateDir)}; start one with \`sobgp run\``);
    }
    const request: Request = { version: CONTROL_VERSION, method: method.name, params };
    socket.setEncoding("utf8").write(`${JSON.stringify(request)}\n`);
    let rest = "";
    for await (const chunk of socket) {
      const lines: string[] = chunk.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      for (const line of lines) {
        const reply: Reply<Answer> = JSON.parse(line);
        if ("done" in reply) return;
        if ("error" in reply) throw new ControlRefusal(reply.error);
        yield reply.answer;
      }
    }
    throw new Error("the speaker stopped before it had finished its answer");
  }
}
