/** Says why an address cannot be bound, and what to do. `key` is the setting that names it. */
export function listenError(address: string, key: string, cause: unknown): Error {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  const remedies: Record<string, string | undefined> = {
    EADDRINUSE: `the port is taken; stop the program that has it, or choose another in "${key}"`,
    EACCES: `the port needs privilege; run as root, grant CAP_NET_BIND_SERVICE, or choose one above 1023 in "${key}"`,
    EADDRNOTAVAIL: `no interface has that address; give 0.0.0.0 or [::] in "${key}"`,
  };
  return new Error(`cannot listen on ${address}: ${remedies[code] ?? message}`);
}
