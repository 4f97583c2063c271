// 200,000 good and bad requests against one server, each with keys and an Accept-Language that it has not seen.
import { Agent, request } from "node:http";
import { gzipSync } from "node:zlib";
import { check, megabytes, withMeasuredServer } from "./servers/launch.js";

const total = 200_000;
const rounds = 10;
const connections = 8;
const allowedGrowth = 2 * 2 ** 20;

const json = "application/json";
const form = "application/x-www-form-urlencoded";
const multipart = "multipart/form-data; boundary=edge";
const part = (name, value, more = "") =>
  `--edge\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n${value}\r\n`;
const scan = (id, size) => part("scan", "x".repeat(size), `; filename="${id}.png"`);

/** Each gives `[status, path, type, body, headers]` for an id that is new every time. */
const kinds = [
  (id) => [200, `/order?name=Ann&notes[${id}]=x&${id}=1`],
  (id, n) => [400, `/order?name=A&rows[${n}].qty=${id}`],
  (id, n) => [200, "/order", form, `name=Ann&rows%5B${n}%5D%5Bsku%5D=${id}&${id}.a[b]=1`],
  (id) => [400, "/strict", form, `name=Ann&${id}%0A=1&rows[0][${id}]=1`],
  (id) => [400, "/page", form, `email=${id}&notes.${id}=${"x".repeat(30)}`],
  (id) => [200, "/order", json, JSON.stringify({ name: "Ann", notes: { [id]: "x" }, [id]: [{ [`k${id}`]: 1 }] })],
  (id) => [400, "/strict", json, JSON.stringify({ rows: [{ qty: 0, [id]: 1 }] })],
  (id) => [400, "/order", json, `{"${id}":`],
  (id) => [200, "/order", json, gzipSync(`{"name":"${id}"}`), { "content-encoding": "gzip" }],
  (id) => [400, "/order", json, id, { "content-encoding": "deflate" }],
  (id) => [415, "/order", `application/${id}`, id],
  (id) => [415, "/order", `${json}; charset=${id}`, "{}"],
  (id) => [400, "/order?name=Ann", undefined, undefined, { cookie: `${id}=1; theme=${id}` }],
  (id, n) => [
    200,
    "/page",
    multipart,
    `${part("name", id)}${part(id, "1")}${scan(id, n % 100 ? 100 : 300_000)}--edge--`,
  ],
  (id) => [400, "/order", multipart, scan(id, 100)],
  (id) => [413, "/order", form, `notes${`[${id}]`.repeat(40)}=1&${"a&".repeat(10_001)}`],
  (id) => [400, "/order", form, `name=${id}%E9`],
];
const languages = ["de", "fr", "ja", "ru", "zh", "xx"];

await withMeasuredServer(async ({ port, report }) => {
  const agent = new Agent({ keepAlive: true });
  const statuses = new Map();
  let unexpected = 0;
  let next = 0;

  function send(n) {
    const id = `k${n.toString(36)}x`;
    const [expected, path, type, body, more] = kinds[n % kinds.length](id, n);
    const language = `${id}, ${languages[n % languages.length]}-${id};q=0.9`;
    const headers = { "accept-language": language, ...(type && { "content-type": type }), ...more };
    return new Promise((resolve, reject) => {
      request({ host: "127.0.0.1", port, agent, path, headers, method: body ? "POST" : "GET" }, (response) => {
        statuses.set(response.statusCode, (statuses.get(response.statusCode) ?? 0) + 1);
        if (response.statusCode !== expected) unexpected++;
        response.resume().on("end", resolve);
      })
        .on("error", reject)
        .end(body);
    });
  }

  const started = performance.now();
  const reports = [];
  for (let round = 1; round <= rounds; round++) {
    const client = async () => {
      while (next < (total * round) / rounds) await send(next++);
    };
    await Promise.all(Array.from({ length: connections }, client));
    const figures = await report("collected");
    reports.push(figures);
    console.log(
      `${String(next).padStart(7)} requests: ${megabytes(figures.live)} live, ${megabytes(figures.rss)} resident`,
    );
  }
  agent.destroy();

  const counts = [...statuses].sort().map(([status, count]) => `${count} × ${status}`);
  const seconds = ((performance.now() - started) / 1000).toFixed(0);
  check(Math.max(...statuses.keys()) < 500, `${counts.join(", ")} in ${seconds} s`);
  check(unexpected === 0, `${unexpected} requests got another status than they should`);
  // Bounded caches fill and start afresh, so single rounds differ by a few megabytes.
  const mean = (some) => some.reduce((sum, { live }) => sum + live, 0) / some.length;
  const [early, late] = [mean(reports.slice(0, rounds / 2)), mean(reports.slice(rounds / 2))];
  check(
    late - early < allowedGrowth,
    `live memory: ${megabytes(early)} in the first half, ${megabytes(late)} in the second`,
  );
  const { files } = await report();
  check(files === 0, `${files} temporary files remain`);
});
