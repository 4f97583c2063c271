// What a large upload costs in memory, and what uploads that are cut off leave behind.
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { check, megabytes, withMeasuredServer } from "./servers/launch.js";

const block = randomBytes(2 ** 20);
const head = '--edge\r\nContent-Disposition: form-data; name="video"; filename="a.mp4"\r\n\r\n';

await withMeasuredServer(async ({ port, report }) => {
  const open = () =>
    request(`http://127.0.0.1:${port}/upload`, {
      method: "POST",
      agent: false,
      headers: { "content-type": "multipart/form-data; boundary=edge" },
    });

  /** Whether the handler read back the bytes that were sent. */
  async function upload(blocks) {
    const content = Array(blocks).fill(block);
    const sending = open();
    const [[response]] = await Promise.all([
      once(sending, "response"),
      pipeline([head, ...content, "\r\n--edge--\r\n"], sending),
    ]);
    return (await text(response)) === content.reduce((hash, b) => hash.update(b), createHash("sha1")).digest("hex");
  }

  /** The first report that `holds`, or the last after ten seconds. */
  async function until(holds) {
    for (const deadline = Date.now() + 10_000; ; await sleep(10)) {
      const figures = await report();
      if (holds(figures) || Date.now() > deadline) return figures;
    }
  }

  await upload(1);
  await sleep(200);
  const before = await report("collected");
  const started = performance.now();
  check(
    await upload(500),
    `500 MB uploaded and read back intact in ${((performance.now() - started) / 1000).toFixed(1)} s`,
  );
  const growth = (await report()).peak - before.rss;
  check(growth < 100 * 2 ** 20, `peak memory rose by ${megabytes(growth)}, from ${megabytes(before.rss)}`);

  const form = new FormData();
  form.append("title", "A title that is long enough to be a slice");
  form.append("scan", new File([block.subarray(0, 100)], "a name that is long enough to be a slice.png"));
  form.append("notes", "x".repeat(500_000));
  await report("collected");
  const { live } = await report("collected");
  const encoded = new URLSearchParams({ title: "ATitleWithNoEscapeInIt", notes: form.get("notes") });
  for (const body of Array(100).fill([form, encoded]).flat()) {
    await fetch(`http://127.0.0.1:${port}/keep`, { method: "POST", body, headers: { connection: "close" } });
  }
  await report("collected");
  const held = (await report("collected")).live - live;
  check(
    held < 5 * 2 ** 20,
    `the values kept from 200 forms of 500 kB, half of them multipart, hold ${megabytes(held)}`,
  );

  let stored = 0;
  for (let round = 0; round < 10; round++) {
    await until(({ files }) => files === 0);
    const uploads = Array.from({ length: 20 }, () => open().on("error", () => undefined));
    for (const sending of uploads) sending.write(Buffer.concat([Buffer.from(head), block]));
    stored += (await until(({ files }) => files === uploads.length)).files;
    for (const sending of uploads) sending.destroy();
  }
  check(stored === 200, `${stored} uploads were cut off with a temporary file open`);
  const after = await until(({ files, descriptors }) => files === 0 && descriptors <= before.descriptors);
  check(after.files === 0, `${after.files} temporary files remain`);
  check(
    after.descriptors <= before.descriptors,
    `${after.descriptors} descriptors are open, ${before.descriptors} before`,
  );
});
