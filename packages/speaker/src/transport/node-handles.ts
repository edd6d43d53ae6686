// The two places where we reach past Node's documented interface. The session tests fail if either goes.
import { type OnReadOpts, type Server, Socket, type SocketConstructorOpts } from "node:net";

interface HasHandle {
  _handle: { readonly fd: number } | null;
}

/** For `setsockopt`. */
export function descriptorOf(owner: Server | Socket): number {
  const fd = (owner as unknown as HasHandle)._handle?.fd ?? -1;
  if (fd < 0) throw new Error("the socket has no file descriptor");
  return fd;
}

/**
 * A socket that reads into the caller's buffer, not a new one each time. A server cannot be asked for
 * that, so the connection of an accepted socket, which must be paused, moves to a new one.
 */
export function socketReadingInto(onread: OnReadOpts, from?: Socket | number): Socket {
  const options: SocketConstructorOpts & Record<string, unknown> = { onread, allowHalfOpen: true };
  if (from instanceof Socket) {
    const accepted = from as unknown as HasHandle;
    options.handle = accepted._handle;
    accepted._handle = null;
    from.destroy();
  } else if (from !== undefined) {
    // There is nothing to read until it has connected.
    Object.assign(options, { fd: from, manualStart: true });
  }
  return new Socket(options);
}
