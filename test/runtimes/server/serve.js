// Stands in for ../../adapters/serve.ts on Bun and Deno.
import { onTestFinished } from "vitest";
import { serve as serveOnNode } from "../../adapters/serve.ts";

const hostname = "127.0.0.1";

/** Serves `{ fetch }` with the runtime's own server, and a listener with `node:http`, until the test ends. */
export async function serve(handler) {
  if (!handler.fetch) return serveOnNode(handler);
  const fetch = (request) => handler.fetch(request);
  if (globalThis.Bun) {
    const server = Bun.serve({ hostname, port: 0, fetch });
    onTestFinished(() => void server.stop(true));
    return `http://${hostname}:${server.port}`;
  }
  const server = Deno.serve({ hostname, port: 0, onListen() {} }, fetch);
  onTestFinished(() => void server.shutdown());
  return `http://${hostname}:${server.addr.port}`;
}
