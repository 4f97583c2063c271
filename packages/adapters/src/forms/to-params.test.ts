import { bean, defineType, factory, p, parse, SchemaError, type Schema } from "@parambind/core";
import { describe, expect, it } from "vitest";
import { toParams } from "../forms.ts";

const written = (value: unknown, schema: Schema): string =>
  Array.from(toParams(value, schema), ([name, text]) => `${name}=${text}`).join("&");

const day = new Date("2024-02-29");
const box = p.checkbox();
const point = defineType({
  name: "point",
  convert: (text) => (/^\d+x\d+$/.test(text) ? { at: text.split("x") } : undefined),
  toText: ({ at }) => at.join("x"),
});
const tree: Schema = bean({ n: p.int(), kids: p.list(p.lazy(() => tree)) });
const payment = p.union("type", { card: bean({ last: p.int() }), iban: bean({ iban: p.string() }) });

describe("a value that a form carries", () => {
  it.each<[string, Schema, unknown, string]>([
    ["a number in its locale", p.number({ numberLocale: "de" }), 1.5, "x=1,5"],
    ["a date in its format", p.date({ format: "dd/MM/yyyy" }), day, "x=29/02/2024"],
    ["a time in its zone", p.dateTime({ timeZone: "Europe/Oslo" }), day, "x=2024-02-29T01:00"],
    ["a custom type", point(), { at: ["3", "4"] }, "x=3x4"],
    ["false", p.boolean({ default: true }), false, "x=false"],
    ["a value equal to its default", p.int({ default: 1 }), 1, "x=1"],
    ["empty text", p.string(), "", "x="],
    ["null", p.int({ nullable: true }), null, "x="],
    ["a null bean", bean({ a: p.int() }, { nullable: true }), null, "x="],
    ["a ticked box", box, true, "x=on"],
    ["an unticked box", box, false, ""],
    ["an unticked box beside a value", bean({ a: box, b: p.int() }), { a: false, b: 1 }, "x[b]=1"],
    ["an unticked box in a mandatory bean", bean({ a: box }, { mandatory: true }), { a: false }, ""],
    ["an unticked box alone in an optional bean", bean({ a: box }), { a: false }, "x[a]=false"],
    ["an unticked box alone in a row", p.list(bean({ a: box }, { mandatory: true })), [{ a: false }], "x[0][a]=false"],
    ["boxes in a list", p.list(box), [false, true], "x=false&x=on"],
    ["boxes in a map", p.map(box), { a: true, b: false }, "x[a]=on&x[b]=false"],
    ["a list of values", p.list(p.int()), [1, 2], "x=1&x=2"],
    ["a list with a blank", p.list(p.int({ nullable: true })), [null], "x[0]="],
    ["an empty list", p.list(p.int()), [], "x="],
    ["an empty multi-select", p.list(p.int(), { multiSelect: true }), [], ""],
    ["a list with a separator", p.list(p.int(), { separator: "," }), [1, 2], "x=1,2"],
    ["lists in a list", p.list(p.list(p.int())), [[1, 2], [], [3]], "x[0]=1&x[0]=2&x[1]=&x[2]=3"],
    [
      "lists that share a separator",
      p.list(p.list(p.int(), { separator: "," }), { separator: "," }),
      [[1, 2]],
      "x[0][0]=1&x[0][1]=2",
    ],
    ["a map with odd keys", p.map(p.int()), { 7: 1, "a.b": 2, "c[": 3 }, "x[7]=1&x[a.b]=2&x[c[]=3"],
    ["a union", payment, { type: "iban", iban: "NO93" }, "x[type]=iban&x[iban]=NO93"],
    ["a tree", tree, { n: 1, kids: [{ n: 2 }] }, "x[n]=1&x[kids][0][n]=2"],
    ["the choice of its type", p.firstOf([point(), p.int(), p.date()]), day, "x=2024-02-29"],
    ["a choice of a custom type", p.firstOf([p.email(), point()]), { at: ["3", "4"] }, "x=3x4"],
    ["the choice that loses nothing", p.firstOf([p.date(), p.dateTime()]), new Date(6e4), "x=1970-01-01T00:01"],
    ["an unticked choice", p.firstOf([p.int(), box]), false, "x=false"],
    [
      "the choice whose rules it meets",
      p.firstOf([p.date({ format: "d.M.yyyy", maxValue: "2000-01-01" }), p.date()]),
      day,
      "x=2024-02-29",
    ],
    [
      "the choice that has its attributes",
      p.firstOf([bean({ a: p.int() }, { unknown: "reject" }), bean({ b: p.int() })]),
      { b: 1 },
      "x[b]=1",
    ],
    ["a choice of a union", p.firstOf([p.map(p.int()), payment]), { type: "card" }, "x[type]=card"],
    [
      "JSON, under the client's names",
      p.json(bean({ "a.b": p.int(), id: p.bigint({ attributeName: "key" }), on: box, all: p.list(p.date()) })),
      { a: { b: 1 }, key: 2n, on: false, all: [day] },
      'x={"a":{"b":1},"id":"2","on":false,"all":["2024-02-29"]}',
    ],
    ["JSON text", p.json(p.string()), "", 'x=""'],
    ["anything as JSON", p.json(p.any()), { a: [1, null, {}, []] }, 'x={"a":[1,null,{},[]]}'],
    ["anything made of text", p.any(), { a: ["1"], b: ["2", "3"] }, "x[a][0]=1&x[b]=2&x[b]=3"],
  ])("is written and read back: %s", (_what, param, x, text) => {
    const schema = bean({ x: param });
    expect(written({ x }, schema)).toBe(text);
    expect(parse(toParams({ x }, schema), schema)).toStrictEqual({ x });
  });

  it.each<[string, Schema, unknown, string]>([
    ["attribute names", bean({ c: p.int({ attributeName: "country.id" }) }), { country: { id: 47 } }, "c=47"],
    ["dotted names", bean({ "a.b": p.int(), "[c.d]": p.int() }), { a: { b: 1 }, "c.d": 2 }, "a[b]=1&[c.d]=2"],
    ["an inline bean", bean({ a: bean({ b: p.int(), c: box }, { inline: true }) }), { a: { b: 1, c: false } }, "b=1"],
    [
      "a name that two params read",
      bean({ l: p.list(p.int()), a: bean({ l: p.list(p.int()) }, { inline: true }) }),
      { l: [1], a: { l: [1] } },
      "l=1",
    ],
    ["a union", payment, { type: "card", last: 4242 }, "type=card&last=4242"],
    ["a list", p.list(bean({ a: p.int() })), [{ a: 1 }], "0[a]=1"],
    ["an empty list", p.list(p.int()), [], ""],
    ["a map of values", p.map(p.int()), { "a.b]": 1 }, "a.b]=1"],
    ["a map of beans", p.map(bean({ n: p.int() })), { "a.b": { n: 1 } }, "[a.b][n]=1"],
    ["JSON", p.json(bean({ a: p.int() })), { a: 1 }, "a=1"],
  ])("is written and read back at the root: %s", (_what, schema, value, text) => {
    expect(written(value, schema)).toBe(text);
    expect(parse(toParams(value, schema), schema)).toStrictEqual(value);
  });
});

describe("a stored object", () => {
  it("is read through its getters and collections", () => {
    class User {
      #name = "Ann";
      roles = new Set(["a", "b"]);
      limits = new Map([["disk", 5]]);
      get name(): string {
        return this.#name;
      }
      get password(): string {
        throw new Error("write-only");
      }
    }
    const schema = bean({
      name: p.string(),
      roles: p.list(p.string()),
      limits: p.map(p.int()),
      password: p.string({ sensitive: true }),
      toString: p.string(),
    });
    expect(written(new User(), schema)).toBe("name=Ann&roles=a&roles=b&limits[disk]=5");
  });

  it("gives a factory the key that it has, and runs none", () => {
    const load = factory({ id: p.int(), tenant: p.int() }, () => expect.unreachable());
    const schema = bean({ rows: p.list(bean({ qty: p.int() }, { factory: load })) });
    expect(written({ rows: [{ id: 7, qty: 2, price: 9 }] }, schema)).toBe("rows[0][id]=7&rows[0][qty]=2");
  });

  it("may hold a database's own types, nulls and values that break a rule", () => {
    const schema = bean({
      born: p.date(),
      admin: box,
      id: p.string(),
      note: p.string(),
      country: p.int({ attributeName: "country.id", nullable: true }),
      size: p.firstOf([p.uuid(), p.int({ maxValue: 5 })]),
    });
    const row = { born: "2024-02-29", admin: 0, id: { toString: () => "f0" }, note: null, country: null, size: 9 };
    expect(written(row, schema)).toBe("born=2024-02-29&id=f0&country=&size=9");
  });
});

describe("what is never written", () => {
  const secret = p.string({ sensitive: true });

  it.each<[string, Schema, unknown, string]>([
    ["a sensitive param", secret, "s", ""],
    ["a transient param", p.string({ transient: true }), "s", ""],
    ["a transformed param", p.int({ transform: (euros) => euros * 100 }), 500, ""],
    ["a file", p.file(), new File(["s"], "s.txt"), ""],
    ["a list of secrets", p.list(secret), ["s"], ""],
    ["a lazy secret", p.lazy(() => secret), "s", ""],
    ["a sensitive lazy param around another", p.lazy(() => p.lazy(() => p.int()), { sensitive: true }), 1, ""],
    ["a sensitive choice", p.firstOf([p.int(), secret]), "s", ""],
    ["a sensitive inline bean", bean({ a: p.string() }, { inline: true, sensitive: true }), { a: "s" }, ""],
    ["a secret inside JSON", p.json(bean({ a: secret, b: p.int() })), { a: "s", b: 1 }, 'x={"b":1}'],
  ])("is %s", (_what, param, x, text) => {
    expect(written({ x }, bean({ x: param }))).toBe(text);
  });

  it("is all of a sensitive root", () => {
    expect(written({ a: 1 }, p.json(bean({ a: p.int() }), { sensitive: true }))).toBe("");
  });
});

describe("a value that has no spelling", () => {
  const loop = { kids: [] as unknown[] };
  loop.kids.push(loop);

  it.each<[Schema, unknown, string]>([
    [p.map(p.int()), { "a]": 1 }, '"x.a]" has no name that a form can spell'],
    [p.map(p.int()), { "": 1 }, '"x[]" has no name that a form can spell'],
    [p.list(p.string(), { separator: "," }), ["a", "b,c"], `"x[1]" would be split at its list's separator, ","`],
    [p.list(p.string(), { separator: "--" }), ["a-", "b"], `"x[0]" would be split at its list's separator, "--"`],
    [p.date(), "soon", '"x" is not a value of its type'],
    [p.string(), {}, '"x" is not a value of its type'],
    [p.list(p.int()), "12", '"x" is not a list'],
    [p.map(p.int()), [1], '"x" is not an object'],
    [bean({}), 1, '"x" is not an object'],
    [payment, { type: "cash" }, `"x" is not one of its union's variants`],
    [p.firstOf([p.int()]), day, '"x" is not a value of any of its choices'],
    [p.firstOf([tree]), loop, '"x" holds itself, or is nested too deeply'],
    [p.any(), loop, '"x" holds itself, or is nested too deeply'],
    [
      p.json(bean({ a: p.int({ attributeName: "n" }), "a.b": p.int() })),
      { n: 1, a: { b: 2 } },
      '"x.a" is both a value and a group of fields, which JSON cannot hold',
    ],
  ])("is refused (%#)", (param, x, problem) => {
    expect(() => toParams({ x }, bean({ x: param }))).toThrow(new TypeError(`toParams: ${problem}.`));
  });

  it("is refused at the root, where a single value has no name", () => {
    expect(() => toParams(1, p.int())).toThrow(SchemaError);
    expect(() => toParams(1, p.any())).toThrow(new TypeError("toParams: the value has no name that a form can spell."));
  });
});
