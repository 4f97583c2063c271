/** Uploads as the common HTTP clients write them. */
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import axios from "axios";
import NodeFormData from "form-data";
import ky from "ky";
import { bean, p, type Schema } from "parambind";
import { afterAll, describe, expect, it } from "vitest";
import { output } from "../support/programs.ts";
import { bytes, file, serve } from "./client.ts";
import { described } from "./described.ts";
import { frameworks } from "./frameworks.ts";

const folder = mkdtempSync(join(tmpdir(), "parambind-test-"));
const path = join(folder, "blå (1).png");
writeFileSync(path, bytes(300_000));
afterAll(() => rmSync(folder, { recursive: true }));

const album = bean({
  title: p.string(),
  meta: p.json(bean({ n: p.int() })),
  cover: p.file({ accepts: "image/*" }),
  photos: p.list(p.file()),
});
const wholeBody = bean({ cover: p.file({ source: "wholeBody" }) });
const title = 'Zoë "&"\r\n--';
const cover = "blå (1).png image/png 300000";
const http = axios.create({ proxy: false, validateStatus: null });
const curl = async (...args: string[]) => JSON.parse(await output("curl", ["-q", "-sS", "--noproxy", "*", ...args]));

describe.each(frameworks)("$name", (framework) => {
  const start = (schema: Schema = album) => serve(framework.handling(schema, described));

  it("reads the platform's FormData from axios and ky", async () => {
    const url = await start();
    const body = new FormData();
    body.append("title", title);
    body.append("cover", file("blå (1).png", 300_000));
    body.append("photos[]", file('a "b"; c.png', 3));
    body.append("photos[]", new Blob([bytes(2)]));
    body.append("meta", new Blob(['{"n":1}'], { type: "application/json" }));
    const photos = ['a "b"; c.png image/png 3', "blob application/octet-stream 2"];
    expect((await http.post(url, body)).data).toEqual({ title, cover, photos, meta: { n: 1 } });
    expect(await ky.post(url, { body }).json()).toEqual({ title, cover, photos, meta: { n: 1 } });
  });

  it("reads the streams and buffers of axios's postForm", async () => {
    const sent = { title, cover: createReadStream(path), photos: [bytes(2), bytes(3)] };
    expect((await http.postForm(await start(), sent)).data).toEqual({
      title,
      cover,
      photos: ["blob application/octet-stream 2", "blob application/octet-stream 3"],
    });
  });

  it("reads form-data's own request", async () => {
    const url = await start();
    const form = new NodeFormData();
    form.append("title", title);
    form.append("meta", '{"n":1}', { contentType: "application/json" });
    form.append("cover", createReadStream(path));
    form.append("photos", bytes(2), { contentType: "image/png" });
    form.append("photos", bytes(3), { filepath: "trip/b.png" });
    const answer = await new Promise<string>((resolve, reject) =>
      form.submit(url, (error, response) => (error ? reject(error) : resolve(text(response)))),
    );
    expect(JSON.parse(answer)).toEqual({
      title,
      meta: { n: 1 },
      cover,
      photos: ["blob image/png 2", "b.png image/png 3"],
    });
  });

  it("reads curl's forms, with either way of writing a quote", async () => {
    const url = await start();
    const parts = [
      "--form-string",
      `title=${title}`,
      "-F",
      'meta={"n":1};type=application/json',
      "-F",
      `cover=@${path}`,
    ];
    const photos = ["-F", `photos=@${path};filename="a \\"b\\".png"`, "-F", `photos=<${path};type=image/png`];
    const expected = { title, meta: { n: 1 }, cover, photos: ['a "b".png image/png 300000', "blob image/png 300000"] };
    expect(await curl(...parts, ...photos, url)).toEqual(expected);
    expect(await curl(...parts, ...photos, "--form-escape", "-H", "Transfer-Encoding: chunked", url)).toEqual(expected);
    expect(await curl("-F", `cover=@${path};type=application/octet-stream`, url)).toEqual({
      cover: "blå (1).png application/octet-stream 300000",
    });
  });

  it("reads the files that curl puts into one part, and holds each to its param", async () => {
    const url = await start();
    const two = `@${path},${path};filename=b.png`;
    expect(await curl("-F", `photos=${two}`, "-F", "title=a", url)).toEqual({
      title: "a",
      photos: [cover, "b.png image/png 300000"],
    });
    expect(await curl("-F", `cover=${two}`, url)).toMatchObject({
      errors: [{ field: "cover", code: "value.repeated" }],
    });
    expect(await curl("-F", "photos=no parts;type=multipart/mixed; boundary=x", url)).toMatchObject({
      errors: [{ code: "body.malformed" }],
    });
  });

  it("reads a file that is the whole body", async () => {
    const url = await start(wholeBody);
    const expected = { cover: "blob image/png 300000" };
    expect(await curl("-T", path, "-H", "Content-Type: image/png", `${url}/users/1`)).toEqual(expected);
    expect((await http.put(url, createReadStream(path), { headers: { "content-type": "image/png" } })).data).toEqual(
      expected,
    );
    expect(await ky.put(url, { body: file("a.png", 300_000) }).json()).toEqual(expected);
  });
});
