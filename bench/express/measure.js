import assert from "node:assert/strict";
import { connect } from "node:net";
import { start } from "../child.js";
import { workloads } from "../throughput/workloads.js";

const CONNECTIONS = 8;
const WARM_UP_MS = 3000;
const ROUND_MS = 1000;
const ROUNDS = 7;

/** Whole requests: each body with the order that it spells, and the app to compare with. */
export const expressWorkloads = {
  express: { format: "x-www-form-urlencoded", peer: "zod", cases: () => workloads["order-wire"]() },
  "express-json": {
    format: "json",
    peer: "zod-compiled",
    cases: () => workloads.json().map(([input, order]) => [JSON.stringify(input), order]),
  },
};

/** Sends one request after another until `deadline`, on a bare socket so that the client costs little. */
function drive(port, requests, deadline) {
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

/** The server's CPU time, which other work on the machine disturbs less than it does the clock. */
async function nanosecondsEach({ child, port }, requests, milliseconds) {
  const before = await child.ask("usage");
  const deadline = performance.now() + milliseconds;
  const counts = await Promise.all(Array.from({ length: CONNECTIONS }, () => drive(port, requests, deadline)));
  const { user, system } = await child.ask("usage");
  return ((user + system - before.user - before.system) * 1000) / counts.reduce((sum, count) => sum + count);
}

/** Nanoseconds a request for each app: the best of rounds in which they take turns. */
export async function measureExpress(workload) {
  const { format, peer, cases } = expressWorkloads[workload];
  const type = `application/${format}`;
  const requests = cases().map(([body]) => {
    const head = `POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${type}\r\nContent-Length: ${Buffer.byteLength(body)}`;
    return Buffer.from(`${head}\r\n\r\n${body}`);
  });
  const [[body, { items }]] = cases();
  const servers = [];
  try {
    for (const name of ["parambind", peer]) {
      const child = start(new URL("server.js", import.meta.url), [name, format]);
      const server = { name, child };
      servers.push(server);
      server.port = await child.next();
      const response = await fetch(`http://127.0.0.1:${server.port}/`, {
        method: "POST",
        body,
        headers: { "content-type": type },
      });
      assert.deepEqual(await response.json(), { rows: items.length, last: items.at(-1) });
      await nanosecondsEach(server, requests, WARM_UP_MS);
    }
    const best = {};
    for (let round = 0; round < ROUNDS; round++) {
      for (const server of servers)
        best[server.name] = Math.min(best[server.name] ?? Infinity, await nanosecondsEach(server, requests, ROUND_MS));
    }
    return best;
  } finally {
    for (const { child } of servers) child.stop();
  }
}
