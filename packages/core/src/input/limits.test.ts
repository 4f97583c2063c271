import { bean, p, sources, urlencoded } from "parambind";
import { describe, expect, it } from "vitest";
import { resultOf } from "../testing/outcome.ts";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** The same keys and values as each kind of input that has top-level keys. */
const KINDS = Object.entries({
  "a flat map": Object.fromEntries,
  "a Map": (entries) => new Map(entries),
  URLSearchParams: (entries) => new URLSearchParams(entries),
  FormData: (entries) => entries.reduce((form, entry) => (form.append(...entry), form), new FormData()),
  "raw text": (entries) => urlencoded(String(new URLSearchParams(entries))),
  "a request's body": (entries) => sources({ body: Object.fromEntries(entries) }),
  "a request's query": (entries) => sources({ query: new URLSearchParams(entries) }),
});

/** The limit that refused the input, if one did. */
function limitHit(input, schema, limits?) {
  const result = resultOf(input, schema, { limits });
  if (result.ok) return undefined;
  expect(result).toMatchObject({ status: 413, errors: [{ field: "", code: "limit.exceeded" }] });
  return result.errors[0].params;
}

const tree = bean({ n: p.int(), child: p.lazy(() => tree) });
const ids = bean({ bad: p.int(), id: p.list(p.int()) });

describe.each(KINDS)("the limits on %s", (_, kind) => {
  it("allow 10,000 keys", () => {
    const keys = (count) => kind(times(count, (at) => [`k${at}`, "1"]));
    expect(limitHit(keys(10_000), ids)).toBeUndefined();
    expect(limitHit(keys(10_001), ids)).toEqual({ limit: "keys", max: 10_000 });
  });

  it.each([
    ["beans", tree],
    ["p.any", bean({ child: p.any() })],
  ])("allow 32 levels of %s", (_, schema) => {
    const deep = (levels) => kind([[`${"child.".repeat(levels - 1)}n`, "1"]]);
    expect(limitHit(deep(32), schema)).toBeUndefined();
    for (const levels of [33, 50_000]) expect(limitHit(deep(levels), schema)).toEqual({ limit: "depth", max: 32 });
  });

  it("hold a key that was seen before to a lower limit", () => {
    const input = kind([
      ["child.child.n", "1"],
      ["n", "1"],
    ]);
    expect(limitHit(input, tree)).toBeUndefined();
    expect(limitHit(input, tree, { depth: 2 })).toEqual({ limit: "depth", max: 2 });
    expect(limitHit(input, tree, { keys: 1 })).toEqual({ limit: "keys", max: 1 });
  });

  it.each([
    ["a list", p.list(p.int())],
    ["a map", p.map(p.int())],
    ["p.any", p.any()],
  ])("count the items of %s, and give that one error", (_, id) => {
    const items = (count) => times(count, (at) => [`id[${at * 3}]`, "1"]);
    expect(limitHit(kind(items(5)), ids.extend({ id }), { items: 5 })).toBeUndefined();
    expect(limitHit(kind([["bad", "x"], ...items(6)]), ids.extend({ id }), { items: 5 })).toEqual({
      limit: "items",
      max: 5,
    });
  });
});

describe("the limits on nested values", () => {
  const nested = (levels, wrap) => times(levels - 1, () => wrap).reduce((inner) => wrap(inner), wrap(undefined));
  const lists = p.list(p.lazy(() => lists));
  const maps = p.map(p.lazy(() => maps));
  const choice = p.firstOf([p.int(), bean({ child: p.lazy(() => choice) })]);

  it.each([
    ["beans", tree, (child) => ({ child })],
    ["lists", lists, (inner) => (inner ? [inner] : [])],
    ["maps", maps, (child) => (child ? { child } : {})],
    ["choices", choice, (child) => ({ child })],
    ["p.any", p.any(), (child) => ({ child })],
  ])("allow 32 levels of %s", (_, schema, wrap) => {
    expect(limitHit(nested(32, wrap), schema)).toBeUndefined();
    for (const levels of [33, 100_000])
      expect(limitHit(nested(levels, wrap), schema)).toEqual({ limit: "depth", max: 32 });
  });

  it("end a cycle, JSON text and a value that a recursive list would wrap for ever", () => {
    const cycle = {};
    cycle.child = cycle;
    expect(limitHit(cycle, tree).limit).toBe("depth");
    expect(limitHit("[".repeat(5000) + "]".repeat(5000), p.json(p.any())).limit).toBe("depth");
    expect(limitHit("1", lists).limit).toBe("depth");
  });

  it("allow 10,000 items, or a larger maxItems", () => {
    expect(limitHit({ id: Array(10_000).fill(1) }, ids)).toBeUndefined();
    expect(limitHit({ id: Array(10_001).fill(1) }, ids)).toEqual({ limit: "items", max: 10_000 });
    expect(limitHit(Array(10_001).fill(1), p.list(p.int(), { maxItems: 20_000 }))).toBeUndefined();
    expect(limitHit("1,".repeat(10_001), p.list(p.int(), { separator: "," })).limit).toBe("items");
  });

  it("take no notice of how large an index is", () => {
    expect(resultOf({ "id[999999999999]": "1" }, ids).value).toEqual({ id: [1] });
  });

  it("keep the first 100 errors", () => {
    const { errors, status } = resultOf({ id: Array(5000).fill("x"), bad: "x" }, ids);
    expect([status, errors.length, errors[0].field, errors[99].field]).toEqual([400, 100, "bad", "id[98]"]);
    expect(resultOf({ id: "x", bad: "x" }, ids, { limits: { errors: 1 } }).errors).toHaveLength(1);
  });

  it("name the limit in the message", () => {
    expect(resultOf({ a: 1, b: 1 }, ids, { limits: { keys: 1 } }).errors[0].message).toBe(
      "The input has too many fields (at most 1)",
    );
  });
});

describe("keys that are new every time", () => {
  it("are read rightly after the remembered ones have been forgotten", () => {
    const schema = bean({ a: p.int(), m: p.map(p.int()) });
    for (let round = 0; round < 6; round++) {
      const entries = times(9000, (at) => [`k${round}_${at}`, at]);
      const form = `a=1&${entries.map(([key, value]) => `m.${key}=${value}`).join("&")}`;
      expect(resultOf(urlencoded(form), schema).value).toEqual({ a: 1, m: Object.fromEntries(entries) });
    }
  });
});
