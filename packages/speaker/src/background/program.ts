/** Where the build put one of its programs. Node 20 cannot start one on TypeScript, so the sources too use the bundle. */
export function programUrl(file: string): URL {
  return new URL(import.meta.url.endsWith(".ts") ? `../../../../dist/${file}` : file, import.meta.url);
}
