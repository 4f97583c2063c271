// Stands in for ../../adapters/serve.ts. A worker cannot listen, so the tests' `fetch` calls the handler itself.
const servers = new Map();

globalThis.fetch = (url, init) => servers.get(new URL(url).origin).fetch(new Request(url, init));

export async function serve(server) {
  const url = `http://worker-${servers.size}.invalid`;
  servers.set(url, server);
  return url;
}
