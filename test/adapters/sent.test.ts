import { bean, p, type Schema } from "parambind";
import { bindRequest } from "parambind/fetch";
import { describe, expect, it } from "vitest";
import { form, json } from "./client.ts";

const sentFor = async (schema: Schema, init: RequestInit, query = "") =>
  (await bindRequest(new Request(`http://localhost/?${query}`, init), schema)).sent;

const pin = p.int({ sensitive: true });

describe("sent", () => {
  it("has each field from the source that it is read from", async () => {
    const schema = bean({
      filter: bean({ page: p.int(), note: p.string({ source: "body" }) }, { source: "query" }),
      first: p.int({ source: ["body", "query"] }),
      second: p.int({ source: ["query", "body"] }),
      token: p.string({ source: "header" }),
    });
    const all = (text: string) =>
      ["filter.page", "filter.note", "first", "second", "token"].map((key) => `${key}=${text}`).join("&");
    expect(await sentFor(schema, form(all("b")), all("q"))).toEqual({
      "filter.page": ["q"],
      "filter.note": ["b"],
      first: ["b"],
      second: ["q"],
    });
    expect(await sentFor(bean({ n: p.int() }, { source: "query" }), form("n=b"), "n=q")).toEqual({ n: ["q"] });
  });

  it("names the fields of a whole body as errors do", async () => {
    const card = bean({ month: p.int(), pin });
    const one = bean({ card: card.with({ source: "wholeBody" }) });
    expect(await sentFor(one, form("month=x&pin=1"))).toEqual({ "card.month": ["x"] });
    const several = bean({ cards: p.list(card, { source: "wholeBody" }) });
    expect(await sentFor(several, json([{ month: "x", pin: 1 }]))).toEqual({ "cards[0].month": ["x"] });
  });

  it("leaves out text that stands in the place of a group with a sensitive param", async () => {
    const schema = bean({ card: bean({ pin }), pins: p.map(pin), cards: p.list(bean({ pin })), note: p.string() });
    const text = '{"pin":1234}';
    expect(await sentFor(schema, json({ card: text, pins: text, cards: [text], note: "hi" }))).toEqual({
      note: ["hi"],
    });
  });

  it("leaves out names of more than 200 characters, however they are spelled", async () => {
    const schema = bean({ a: p.any() });
    const [fits, half] = ["x".repeat(198), "x".repeat(100)];
    expect(await sentFor(schema, form(`a.${fits}=1&a.${fits}x=2`))).toEqual({ [`a.${fits}`]: ["1"] });
    expect(await sentFor(schema, json({ a: { [half]: { b: 1, [half]: 2 } } }))).toEqual({ [`a.${half}.b`]: ["1"] });
  });

  it("has the fields that follow a list of the greatest length", async () => {
    const schema = bean({ ids: p.list(p.int()), note: p.string() });
    expect(await sentFor(schema, json({ ids: Array(10_000).fill(1), note: "hi" }))).toMatchObject({ note: ["hi"] });
  });
});
