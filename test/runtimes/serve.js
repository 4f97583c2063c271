// Stands in for ../adapters/serve.ts.
import { onTestFinished } from "vitest";

const hostname = "127.0.0.1";

// A worker cannot listen, so there the tests' `fetch` calls the handler itself.
const handlers = new Map();
if (!globalThis.Bun && !globalThis.Deno) {
  globalThis.fetch = (url, init) => handlers.get(new URL(url).origin)(new Request(url, init));
}

/** Serves a fetch handler until the test ends, and gives its URL. */
export async function serve(handler) {
  if (globalThis.Bun) {
    const server = Bun.serve({ hostname, port: 0, fetch: (request) => handler(request) });
    onTestFinished(() => void server.stop(true));
    return `http://${hostname}:${server.port}`;
  }
  if (globalThis.Deno) {
    const server = Deno.serve({ hostname, port: 0, onListen() {} }, (request) => handler(request));
    onTestFinished(() => void server.shutdown());
    return `http://${hostname}:${server.addr.port}`;
  }
  const url = `http://worker-${handlers.size}.invalid`;
  handlers.set(url, handler);
  return url;
}
