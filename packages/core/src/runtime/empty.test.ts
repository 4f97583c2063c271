import { bean, factory, p, urlencoded } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../testing/outcome.ts";

const OUT = "left out";
const noFile = () => new File([], "");

function cell(sent, param, options) {
  const outcome = outcomeOf({ x: sent }, bean({ x: param }), options);
  return outcome.errors?.[0].slice("x: ".length) ?? ("x" in outcome ? outcome.x : OUT);
}

/** What becomes of a param that is absent, blank and null. */
const row = (param, options?) => [undefined, " ", null].map((sent) => cell(sent, param, options));

describe("absent, blank and null", () => {
  it.each([
    ["nullable", p.int({ nullable: true }), [OUT, null, null]],
    ["nullable and mandatory", p.int({ nullable: true, mandatory: true }), ["mandatory", null, null]],
    ["nullable with a default", p.int({ nullable: true, default: 5 }), [5, null, null]],
    ["mandatory", p.string({ mandatory: true }), ["mandatory", "mandatory", "mandatory"]],
    ["a default", p.string({ default: "d" }), ["d", "d", "null.not.allowed"]],
    ["a string", p.string({ maxLength: 3 }), [OUT, " ", "null.not.allowed"]],
    ["a string that is trimmed", p.string({ trim: true }), [OUT, "", "null.not.allowed"]],
    ["a string whose rules refuse the blank", p.string({ minLength: 3 }), [OUT, OUT, "null.not.allowed"]],
    ["any other param", p.int(), [OUT, OUT, "null.not.allowed"]],
    ['blank: "absent"', p.string({ blank: "absent", nullable: true }), [OUT, OUT, null]],
    ['blank: "check"', p.int({ blank: "check", default: 5 }), [5, "invalid.format", "null.not.allowed"]],
    ["a checkbox", p.checkbox(), [false, false, "null.not.allowed"]],
    ["a list", p.list(p.int()), [OUT, [], "null.not.allowed"]],
    ["a mandatory list", p.list(p.int(), { mandatory: true }), ["mandatory", "mandatory", "mandatory"]],
    ["a multi-select", p.list(p.int(), { multiSelect: true }), [[], [], "null.not.allowed"]],
    ["a nested bean", bean({ a: p.int({ default: 1 }) }), [OUT, OUT, "null.not.allowed"]],
  ])("%s", (_, param, expected) => {
    expect(row(param)).toEqual(expected);
  });

  it.each([
    ["mandatory", p.int({ mandatory: true }), [OUT, "mandatory", "mandatory"]],
    ["a default", p.int({ default: 5 }), [OUT, "null.not.allowed", "null.not.allowed"]],
    ["nullable", p.int({ nullable: true }), [OUT, null, null]],
    ["a string", p.string(), [OUT, " ", "null.not.allowed"]],
    ['blank: "absent"', p.string({ blank: "absent", minLength: 8 }), [OUT, OUT, "null.not.allowed"]],
    ["a checkbox", p.checkbox(), [OUT, false, "null.not.allowed"]],
    ["a multi-select", p.list(p.int(), { multiSelect: true }), [OUT, [], "null.not.allowed"]],
  ])("in a partial call: %s", (_, param, expected) => {
    expect(row(param, { partial: true })).toEqual(expected);
  });

  it("under a factory takes no default, and cannot clear what is not nullable", () => {
    const edit = bean({ x: p.int({ default: 5 }) }, { factory: factory({}, () => ({ x: 1 })) });
    expect(outcomeOf({}, edit)).toEqual({ x: 1 });
    expect(outcomeOf({ x: "" }, edit)).toEqual(errors("x: null.not.allowed"));
  });

  it("counts 0, false, [] and {} as sent, and an empty file input as absent", () => {
    const mandatory = p.any({ mandatory: true });
    expect([0, false, [], {}, noFile()].map((sent) => cell(sent, mandatory))).toEqual([0, false, [], {}, "mandatory"]);
    expect(cell([noFile(), noFile()], p.list(p.file()))).toBe(OUT);
  });

  it("takes `blank` from the bean, unless the param has its own", () => {
    const schema = bean({ a: p.string(), b: p.int({ blank: "check" }) }, { blank: "absent" });
    expect(outcomeOf({ a: "" }, schema)).toEqual({});
    expect(outcomeOf({ b: "" }, schema)).toEqual(errors("b: invalid.format"));
  });

  it("passes null on to the dotted names under it", () => {
    expect(outcomeOf({ a: null }, bean({ "a.b": p.int({ nullable: true }) }))).toEqual({ a: { b: null } });
    expect(outcomeOf({ a: "" }, bean({ "a.b": p.int({ default: 1 }) }))).toEqual({ a: { b: 1 } });
  });
});

describe("a default", () => {
  it("may not be a promise", () => {
    expect(() => cell(undefined, p.int({ default: () => Promise.reject(new Error("late")) }))).toThrow(
      'A "default" returned a promise',
    );
  });

  it("is neither checked nor transformed", () => {
    expect(cell(undefined, p.int({ default: 0, minValue: 1, validator: () => false, transform: String }))).toBe(0);
  });

  it("is shared with no other result, nor with the schema's author", () => {
    const given = { tags: ["a"], at: new Date(0), seen: new Set([1]), by: new Map([[1, {}]]) };
    const param = p.any({ default: given });
    given.tags.push("later");
    const first = cell(undefined, param);
    first.tags.push("mine");
    first.at.setTime(1);
    first.seen.clear();
    first.by.clear();
    expect(cell(undefined, param)).toEqual({
      tags: ["a"],
      at: new Date(0),
      seen: new Set([1]),
      by: new Map([[1, {}]]),
    });
  });

  it("must be a function where it cannot be copied", () => {
    expect(() => p.any({ default: new URL("http://localhost") })).toThrow(/cannot be copied/);
    expect(cell(undefined, p.any({ default: () => new URL("http://localhost") })).host).toBe("localhost");
  });
});

describe("the parts of a form", () => {
  const address = bean({ city: p.string({ mandatory: true }), zip: p.int({ default: 1 }), photo: p.file() });

  it("has a mandatory nested bean report its own params", () => {
    expect(outcomeOf({}, bean({ address: address.with({ mandatory: true }) }))).toEqual(
      errors("address.city: mandatory"),
    );
  });

  it("leaves out an optional nested bean that is untouched, but not one that is half filled or empty", () => {
    const schema = bean({ address });
    expect(outcomeOf({ "address.city": "", "address.photo": noFile() }, schema)).toEqual({});
    expect(outcomeOf({ "address.city": "", "address.zip": "2" }, schema)).toEqual(errors("address.city: mandatory"));
    expect(outcomeOf({ address: {} }, schema)).toEqual(errors("address.city: mandatory"));
    expect(outcomeOf({ "address.city": "" }, schema, { partial: true })).toEqual(errors("address.city: mandatory"));
  });

  it("drops untouched rows, which can leave a mandatory list missing", () => {
    const blank = "rows[0].city=&rows[0].zip=+";
    expect(outcomeOf(urlencoded(`${blank}&rows[1].city=Oslo`), bean({ rows: p.list(address) }))).toEqual({
      rows: [{ city: "Oslo", zip: 1 }],
    });
    expect(outcomeOf(urlencoded(blank), bean({ rows: p.list(address) }))).toEqual({ rows: [] });
    expect(outcomeOf(urlencoded(blank), bean({ rows: p.list(address, { mandatory: true }) }))).toEqual(
      errors("rows: mandatory"),
    );
  });

  it("refuses a blank item that would shift its neighbours, unless told to drop it", () => {
    const items = (item, options) => outcomeOf(urlencoded("n=1&n=&n=3"), bean({ n: p.list(item, options) }));
    expect(items(p.int())).toEqual(errors("n[1]: null.not.allowed"));
    expect(items(p.int({ nullable: true }))).toEqual({ n: [1, null, 3] });
    expect(items(p.int({ blank: "absent" }))).toEqual({ n: [1, 3] });
    expect(items(p.string(), { multiSelect: true })).toEqual({ n: ["1", "3"] });
  });

  it("treats nothing inside a list, a map or a union as an update", () => {
    const schema = bean({
      list: p.list(address),
      map: p.map(address),
      union: p.union("kind", { a: address }),
      address,
    });
    const input = { list: [{ zip: 2 }], map: { k: { zip: 2 } }, union: { kind: "a" }, address: { zip: 2 } };
    expect(outcomeOf(input, schema, { partial: true })).toEqual(
      errors("list[0].city: mandatory", "map.k.city: mandatory", "union.city: mandatory"),
    );
  });
});
