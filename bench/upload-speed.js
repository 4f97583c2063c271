// node bench/upload-speed.js [large] [small]
// The server's CPU time for an upload on Express, on all its threads, beside multer's in the same run.
import { fork } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

const ROUNDS = 9;
const workloads = {
  large: { title: "a 50 MB upload", fields: 0, size: 50 * 2 ** 20, requests: 4, atOnce: 1 },
  small: { title: "12 fields and a 20 kB file", fields: 12, size: 20_000, requests: 1500, atOnce: 8 },
};

/** The form as Chrome writes it. */
function formOf({ fields, size }) {
  const boundary = "----WebKitFormBoundary7MA4YWxkTrZu0gW1";
  const head = (parameters) => `--${boundary}\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n`;
  const texts = Array.from({ length: fields }, (_, at) => `${head(`name="field${at}"`)}Value number ${at}, Tromsø\r\n`);
  const fileHead = head('name="file"; filename="photo.jpg"\r\nContent-Type: image/jpeg');
  const pieces = [...texts, fileHead, randomBytes(size), `\r\n--${boundary}--\r\n`];
  const body = Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
  return { body, headers: { "content-type": `multipart/form-data; boundary=${boundary}` } };
}

async function start(library) {
  const child = fork(new URL("servers/uploading.js", import.meta.url), [library]);
  const [port] = await once(child, "message");
  const cpuTime = async () => (child.send("cpu"), (await once(child, "message"))[0]);
  return { child, port, cpuTime, agent: new Agent({ keepAlive: true }) };
}

/** The microseconds that a server spends on one request, over a round of them. */
async function round({ port, agent, cpuTime }, name, { body, headers }) {
  const { size, requests, atOnce } = workloads[name];
  const before = await cpuTime();
  let sent = 0;
  const client = async () => {
    while (sent++ < requests) {
      const sending = request(`http://127.0.0.1:${port}/${name}`, { method: "POST", agent, headers }).end(body);
      const answer = await text((await once(sending, "response"))[0]);
      if (answer !== String(size)) throw new Error(`The server answered ${answer}`);
    }
  };
  await Promise.all(Array.from({ length: atOnce }, client));
  // The last file is removed after its answer.
  await sleep(100);
  return ((await cpuTime()) - before) / requests;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(workloads)) {
  const servers = [await start("parambind"), await start("multer")];
  const form = formOf(workloads[name]);
  const rounds = [];
  // The first two rounds warm up.
  for (let count = -2; count < ROUNDS; count++) {
    const times = [await round(servers[0], name, form), await round(servers[1], name, form)];
    if (count >= 0) rounds.push(times);
  }
  for (const { child } of servers) child.kill();
  const [ours, theirs] = [0, 1].map((at) => (median(rounds.map((times) => times[at])) / 1000).toPrecision(3));
  const ratio = median(rounds.map(([our, their]) => their / our)).toFixed(2);
  console.log(`${workloads[name].title}: ${ours} ms, multer ${theirs} ms, ${ratio}× (Node ${process.versions.node})`);
}
