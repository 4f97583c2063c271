/** Queries, forms and JSON as the common HTTP clients write them. */
import axios from "axios";
import ky from "ky";
import { bean, p } from "parambind";
import { describe, expect, it } from "vitest";
import { output } from "../support/programs.ts";
import { serve } from "./client.ts";
import { frameworks } from "./frameworks.ts";

const order = bean({
  name: p.string(),
  note: p.string(),
  paid: p.boolean(),
  at: p.dateTime(),
  tags: p.list(p.string()),
  address: bean({ city: p.string(), zip: p.int() }),
  rows: p.list(bean({ sku: p.string(), sizes: p.list(p.int()) })),
});
const flat = { name: "Zoë & Co + 100% [sic]", paid: false };
const sent = {
  ...flat,
  at: new Date("2024-03-05T10:00:00.123Z"),
  tags: ["a,b", "c"],
  address: { city: "Tromsø", zip: 9008 },
  rows: [
    { sku: "A", sizes: [1, 2] },
    { sku: "B", sizes: [3] },
  ],
};
const bound = JSON.parse(JSON.stringify(sent));
const http = axios.create({ proxy: false, validateStatus: null });
const curl = async (...args: string[]) => JSON.parse(await output("curl", ["-q", "-sS", "--noproxy", "*", ...args]));

describe.each(frameworks)("$name", (framework) => {
  const start = (schema = order) => serve(framework.handling(schema, (value) => value));

  it.each([undefined, { indexes: true }, { indexes: null }, { dots: true }])(
    "reads axios's query and form with the serializer %j",
    async (serializer) => {
      const url = await start();
      const params = { ...sent, note: null };
      expect((await http.get(url, { params, paramsSerializer: serializer })).data).toEqual(bound);
      const headers = { "content-type": "application/x-www-form-urlencoded" };
      expect((await http.post(url, params, { headers, formSerializer: serializer })).data).toEqual(bound);
      expect((await http.postForm(url, params, { formSerializer: serializer })).data).toEqual(bound);
    },
  );

  it("reads axios's JSON, and the query of its requests that have no content type", async () => {
    const url = await start();
    expect((await http.put(url, sent)).data).toEqual(bound);
    expect((await http.delete(url, { data: sent })).data).toEqual(bound);
    expect((await http.delete(url, { params: sent })).data).toEqual(bound);
    expect((await http.post(url, new URLSearchParams({ name: flat.name }))).data).toEqual({ name: flat.name });
  });

  it("reads the query beside axios's empty body where the source says so", async () => {
    const url = await start(bean({ id: p.int({ mandatory: true }) }, { source: ["body", "query"] }));
    expect((await http.post(`${url}/?id=1`)).data).toEqual({ id: 1 });
    expect((await http.post(url, null, { params: { id: 1 } })).data).toEqual({ id: 1 });
    expect((await http.post(url, {}, { params: { id: 1 } })).data).toEqual({ id: 1 });
  });

  it("tells a client that sends JSON text under its default content type what to send", async () => {
    const url = await start();
    const refusal = { status: 415, detail: expect.stringContaining("Send it as application/json") };
    expect((await http.post(url, JSON.stringify(flat))).data).toMatchObject(refusal);
    expect(await curl("-d", JSON.stringify([flat], null, 2), url)).toMatchObject(refusal);
    expect(await curl("-d", '[name]={"a":1}', url)).toEqual({ name: '{"a":1}' });
  });

  it("refuses any other body that is only labelled as a form, where an empty form would lose it", async () => {
    const url = await start();
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    const post = async (body) => (await fetch(url, { method: "POST", headers, body })).json();
    const multipart = new FormData();
    multipart.set("name", "Ann");
    expect(await post(multipart)).toMatchObject({ status: 415, detail: expect.stringContaining("is multipart") });
    expect(await post({ name: "Ann" })).toMatchObject({ status: 400, errors: [{ code: "body.malformed" }] });
    for (const body of ["'{name:Ann}'", `'{"name":"Ann"}'`, '<?xml version="1.0"?><a/>', "<name>Ann</name>"])
      expect(await post(body), body).toMatchObject({ status: 415 });
    for (const key of ["{a}", "<a", "--a", "[object]"])
      expect(await post(`${key}=1&name=<b>{a:1}`), key).toEqual({ name: "<b>{a:1}" });
  });

  it("reads ky's query, form and JSON", async () => {
    const url = await start();
    const searchParams = { ...flat, note: undefined };
    expect(await ky.get(url, { searchParams }).json()).toEqual(flat);
    expect(await ky.post(url, { searchParams }).json()).toEqual(flat);
    expect(await ky.patch(url, { json: sent }).json()).toEqual(bound);
    const body = new URLSearchParams("tags=a&tags=b&address.zip=1");
    expect(await ky.post(url, { body }).json()).toEqual({ tags: ["a", "b"], address: { zip: 1 } });
  });

  it("reads curl's query, form and JSON", async () => {
    const url = await start();
    const fields = ["--data-urlencode", `name=${flat.name}`, "-d", "paid=false"];
    expect(await curl(...fields, url)).toEqual(flat);
    expect(await curl("-G", ...fields, url)).toEqual(flat);
    expect(await curl("-X", "POST", `${url}/?paid=1`)).toEqual({ paid: true });
    expect(await curl("-g", `${url}/?tags[]=a&rows[0][sku]=A`)).toEqual({ tags: ["a"], rows: [{ sku: "A" }] });
    expect(await curl("-d", "name=Zoë Ann", url)).toEqual({ name: "Zoë Ann" });
    const json = ["-H", "Content-Type: application/json", "-d", JSON.stringify(sent)];
    expect(await curl(...json, url)).toEqual(bound);
    expect(await curl(...json, "-H", "Transfer-Encoding: chunked", "-H", "Expect: 100-continue", url)).toEqual(bound);
  });
});
