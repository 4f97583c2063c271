import assert from "node:assert/strict";
import { connect } from "node:net";
import { start } from "../child.js";
import { workloads } from "../throughput/workloads.js";

const CONNECTIONS = 8;
const WARM_UP_MS = 3000;
const ROUND_MS = 1000;
const ROUNDS = 7;

const TYPE = "application/x-www-form-urlencoded";
const cases = workloads["order-wire"]();
const requests = cases.map(([form]) =>
  Buffer.from(
    `POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${TYPE}\r\nContent-Length: ${form.length}\r\n\r\n${form}`,
  ),
);

/** Sends one request after another until `deadline`, on a bare socket so that the client costs little. */
function drive(port, deadline) {
  return new Promise((resolve, reject) => {
    let answered = 0;
    let response = "";
    const send = () => socket.write(requests[answered % requests.length]);
    const socket = connect(port, "127.0.0.1", send).setEncoding("latin1").on("error", reject);
    socket.on("data", (text) => {
      response += text;
      if (response.length >= 12 && !response.startsWith("HTTP/1.1 200")) return socket.destroy(new Error(response));
      if (!response.endsWith("}}")) return;
      response = "";
      answered++;
      if (performance.now() < deadline) send();
      else socket.end(() => resolve(answered));
    });
  });
}

async function nanosecondsEach(port, milliseconds) {
  const began = performance.now();
  const counts = await Promise.all(Array.from({ length: CONNECTIONS }, () => drive(port, began + milliseconds)));
  return ((performance.now() - began) * 1e6) / counts.reduce((sum, count) => sum + count);
}

/** Nanoseconds a request for each app: the best of rounds in which they take turns. */
export async function measureExpress() {
  const servers = [];
  try {
    for (const name of ["parambind", "zod"]) {
      const child = start(new URL("server.js", import.meta.url), [name]);
      const server = { name, child };
      servers.push(server);
      server.port = await child.next();
      const [[body, { items }]] = cases;
      const response = await fetch(`http://127.0.0.1:${server.port}/`, {
        method: "POST",
        body,
        headers: { "content-type": TYPE },
      });
      assert.deepEqual(await response.json(), { rows: 50, last: items.at(-1) });
      await nanosecondsEach(server.port, WARM_UP_MS);
    }
    const best = {};
    for (let round = 0; round < ROUNDS; round++) {
      for (const { name, port } of servers)
        best[name] = Math.min(best[name] ?? Infinity, await nanosecondsEach(port, ROUND_MS));
    }
    return best;
  } finally {
    for (const { child } of servers) child.stop();
  }
}
