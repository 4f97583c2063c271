import assert from "node:assert/strict";
import { connect } from "node:net";
import { start } from "../child.js";
import { workloads } from "../throughput/workloads.js";

const CONNECTIONS = 8;
const WARM_UP_MS = 4000;
const ROUND_MS = 250;
const ROUNDS = 28;
const BROWSER = "Host: localhost\r\nAccept-Language: de-AT,de;q=0.9,en-US;q=0.8,en;q=0.7";

const summaryOf = ({ items }) => ({ rows: items.length, last: items.at(-1) });

/** Whole requests: each body with the value that it spells, what the app answers to that, and the app to compare with. */
export const expressWorkloads = {
  express: { format: "x-www-form-urlencoded", peer: "zod", answer: summaryOf, cases: () => workloads["order-wire"]() },
  "express-json": {
    format: "json",
    peer: "zod-compiled",
    answer: summaryOf,
    cases: () => workloads.json().map(([input, order]) => [JSON.stringify(input), order]),
  },
  "express-account": {
    format: "x-www-form-urlencoded",
    peer: "zod-compiled",
    answer: (account) => ({ account }),
    cases: () => workloads.account(),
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

/** Nanoseconds a request for each app, over rounds in which they take turns. The system's share varies too much to take the best. */
export async function measureExpress(workload, execPath) {
  const { format, peer, answer, cases } = expressWorkloads[workload];
  const type = `application/${format}`;
  const requests = cases().map(([body]) => {
    const head = `POST / HTTP/1.1\r\n${BROWSER}\r\nContent-Type: ${type}\r\nContent-Length: ${Buffer.byteLength(body)}`;
    return Buffer.from(`${head}\r\n\r\n${body}`);
  });
  const [[body, value]] = cases();
  const servers = [];
  try {
    for (const name of ["parambind", peer]) {
      const child = start(new URL("server.js", import.meta.url), [name, workload], { execPath });
      const server = { name, child };
      servers.push(server);
      server.port = await child.next();
      const response = await fetch(`http://127.0.0.1:${server.port}/`, {
        method: "POST",
        body,
        headers: { "content-type": type },
      });
      assert.deepEqual(await response.json(), answer(value));
      await nanosecondsEach(server, requests, WARM_UP_MS);
    }
    const mean = {};
    for (let round = 0; round < ROUNDS; round++) {
      for (const server of servers)
        mean[server.name] = (mean[server.name] ?? 0) + (await nanosecondsEach(server, requests, ROUND_MS)) / ROUNDS;
    }
    return mean;
  } finally {
    for (const { child } of servers) child.stop();
  }
}
