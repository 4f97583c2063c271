// The costliest requests that the default limits let through. Each has to be answered within 500 ms of CPU time, by a
// server that has a heap of 128 MB and has not seen the request before. It is then sent again, which shows how much of
// that time went into V8's compiling.
//   node bench/worst.js [part of a request's name …] [--adapters http,express,koa,fastify,fetch]
import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { start } from "./child.js";
import { check } from "./servers/launch.js";
import { requests } from "./worst/requests.js";

const MOST_MILLISECONDS = 500;
const MOST_ANSWER_BYTES = 300_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { adapters: { type: "string", default: "http,express,koa,fastify,fetch" } },
});

async function send(port, { type = "application/json", encoding, query = "" }, body) {
  const sending = request(`http://127.0.0.1:${port}/${query}`, {
    method: "POST",
    agent: false,
    signal: AbortSignal.timeout(20_000),
    headers: { "content-type": type, ...(encoding && { "content-encoding": encoding }) },
  });
  const [response] = await once(sending.end(body), "response");
  // The server may hang up on the rest of a body that it has refused.
  sending.on("error", () => undefined);
  return { status: response.statusCode, bytes: (await buffer(response)).length };
}

/** Sends a request to a new server twice, and gives each answer with the CPU time of all the server's threads. */
async function measure(adapter, name, body) {
  const server = start(new URL("worst/server.js", import.meta.url), [adapter, name], {
    execArgv: ["--max-old-space-size=128"],
  });
  try {
    const port = await server.next();
    const timed = async () => {
      const before = await server.ask("cpu");
      const answer = await send(port, requests[name], body);
      return { ...answer, adapter, milliseconds: ((await server.ask("cpu")) - before) / 1000 };
    };
    return [await timed(), await timed()];
  } catch (error) {
    return Array(2).fill({ adapter, status: error.message, bytes: 0, milliseconds: Infinity });
  } finally {
    server.stop();
  }
}

const slowest = (answers) => answers.reduce((one, other) => (other.milliseconds > one.milliseconds ? other : one));
const timeOf = ({ milliseconds }) => `${milliseconds.toFixed(0).padStart(4)} ms`;

for (const [name, { body: bodyOf, status, adapters: able }] of Object.entries(requests)) {
  if (positionals.length > 0 && !positionals.some((part) => name.includes(part))) continue;
  const body = Buffer.from(bodyOf());
  const answers = [];
  const adapters = values.adapters.split(",").filter((adapter) => able?.includes(adapter) ?? true);
  if (adapters.length === 0) continue;
  for (const adapter of adapters) answers.push(await measure(adapter, name, body));
  const all = answers.flat();
  const [first, again] = [0, 1].map((turn) => slowest(answers.map((both) => both[turn])));
  const shown = all.find((answer) => answer.status !== status) ?? first;
  check(
    all.every(
      (one) => one.status === status && one.milliseconds <= MOST_MILLISECONDS && one.bytes <= MOST_ANSWER_BYTES,
    ),
    `${timeOf(first)}, again ${timeOf(again)}  ${name}: ${body.length} bytes in, ${shown.status} with ${shown.bytes} out (${shown.adapter})`,
  );
}
