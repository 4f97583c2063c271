import { bean, factory, p, SchemaError, sources, urlencoded, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf, resultOf } from "../testing/outcome.ts";

const one = (sent, param, options?) => outcomeOf({ x: sent }, bean({ x: param }), options);
const form = (text, param) => outcomeOf(urlencoded(text), bean({ x: param }));

describe("a bean", () => {
  it.each(["group", "_group", "$group"])("may have a param called %s beside a dotted one", (name) => {
    const input = { [name]: 1, a: { b: 2 } };
    expect(outcomeOf(input, bean({ [name]: p.int(), "a.b": p.int() }))).toEqual(input);
  });
});

describe("p.list", () => {
  const ints = p.list(p.int());

  it.each(["x=1&x=2", "x[]=1&x[]=2", "x[30]=2&x[4]=1", "x.1=2&x.0=1", "x[10]=2&x[9]=1"])("reads %s", (text) => {
    expect(form(text, ints)).toEqual({ x: [1, 2] });
  });

  it("reads one value, an array and an object with index keys, and is a schema on its own", () => {
    expect(one("1", ints)).toEqual({ x: [1] });
    expect(one({ 5: "2", 1: "1" }, ints)).toEqual({ x: [1, 2] });
    expect(outcomeOf([["1"], ["2", 3]], p.list(ints))).toEqual([[1], [2, 3]]);
  });

  it.each(["x[a]=1", "x[-1]=1", "x[01]=1"])("refuses %s", (text) => {
    expect(form(text, ints)).toEqual(errors("x: invalid.format"));
  });

  it("keeps the index that the client sent in an error", () => {
    expect(resultOf({ "x[7]": "a", "x[700]": "b" }, bean({ x: ints })).errors).toMatchObject([
      { field: "x[7]", path: ["x", 7] },
      { field: "x[700]", path: ["x", 700] },
    ]);
  });

  it("splits text on a separator, and drops empty pieces", () => {
    expect(form("x=1,,2&x=3,", p.list(p.int(), { separator: "," }))).toEqual({ x: [1, 2, 3] });
    expect(form("x=,", p.list(p.int(), { separator: ",", mandatory: true }))).toEqual(errors("x: mandatory"));
  });

  it("counts its items", () => {
    const sized = p.list(p.int(), { minItems: 2, maxItems: 3 });
    expect(resultOf([1], sized).errors).toMatchObject([{ code: "list.too.short", params: { min: 2 } }]);
    expect(resultOf([1, 2, 3, "x"], sized).errors).toMatchObject([{ code: "list.too.long", params: { max: 3 } }]);
    expect(outcomeOf([1, 2, 3, "x"], sized, { allErrors: true })).toEqual(
      errors(": list.too.long", "[3]: invalid.format"),
    );
  });

  it.each([
    [p.int(), ["1", "01"], ["1", "2"]],
    [p.decimal(), ["1.50", "1.5"], ["10", "1"]],
    [p.date(), ["2024-01-01", " 2024-01-01"], ["2024-01-01", "2024-01-02"]],
    [
      bean({ a: p.int(), b: ints }),
      [
        { a: 1, b: [1] },
        { b: "1", a: "1" },
      ],
      [
        { a: 1, b: [1] },
        { a: 1, b: [1, 1] },
      ],
    ],
    [
      p.any(),
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      [1, "1"],
    ],
    [bean({ a: p.any() }), [{ a: [0, 1] }, { a: [-0, 1] }], [{ a: [0, 1] }, { a: ["0", 1] }]],
  ])("compares unique items by their values: %#", (item, equal, different) => {
    const unique = p.list(item, { unique: true });
    expect(one(equal, unique)).toEqual(errors("x: list.not.unique"));
    expect(one(different, unique).x).toHaveLength(2);
  });

  it("gives an array of its own", () => {
    const input = [1];
    expect(validate(input, ints).value).not.toBe(input);
  });
});

describe("p.map", () => {
  const counts = p.map(p.int());

  it("reads keys in either spelling, and digits stay keys", () => {
    expect(form("x[a]=1&x.b=2&x[7]=3&x.c=", counts)).toEqual({ x: { a: 1, b: 2, 7: 3 } });
    expect(resultOf({ "x[7]": "a" }, bean({ x: counts })).errors).toMatchObject([{ field: "x.7", path: ["x", "7"] }]);
  });

  it("refuses an array, text and __proto__", () => {
    expect(one([1], counts)).toEqual(errors("x: invalid.format"));
    expect(one("a", counts)).toEqual(errors("x: invalid.format"));
    expect(one(JSON.parse('{"__proto__":1}'), counts)).toEqual(errors("x.__proto__: key.not.allowed"));
  });

  it("checks its keys, and lets no two become one", () => {
    const keyed = p.map(p.int(), { key: p.string({ maxLength: 2, case: "lower" }) });
    expect(one({ AB: 1 }, keyed)).toEqual({ x: { ab: 1 } });
    expect(one({ abc: 1 }, keyed)).toEqual(errors("x.abc: string.too.long"));
    expect(one({ a: 1, A: 2 }, keyed)).toEqual(errors("x.A: value.repeated"));
  });

  it("counts its entries", () => {
    const sized = p.map(p.int(), { minItems: 1, maxItems: 1 });
    expect([{}, { a: 1, b: 2 }].map((sent) => one(sent, sized))).toEqual([
      errors("x: list.too.short"),
      errors("x: list.too.long"),
    ]);
  });
});

describe("p.union", () => {
  const payment = p.union("type", {
    card: bean({ number: p.string({ mandatory: true }) }),
    iban: bean({ iban: p.string({ mandatory: true }) }, { unknown: "reject" }),
  });

  it("binds the bean that the named param picks, with that param in the value", () => {
    expect(form("x.type=CARD&x.number=4&x.iban=DE", payment)).toEqual({ x: { type: "card", number: "4" } });
    expect(outcomeOf({ type: "iban", iban: "DE" }, payment)).toEqual({ type: "iban", iban: "DE" });
  });

  it("reports on that param, or on the picked bean's", () => {
    expect(one({ number: "4" }, payment)).toEqual(errors("x.type: mandatory"));
    expect(one({ type: "cash" }, payment)).toEqual(errors("x.type: enum.not.allowed"));
    expect(one({ type: "iban", number: "4" }, payment)).toEqual(errors("x.iban: mandatory", "x.number: param.unknown"));
    expect(one("card", payment)).toEqual(errors("x: invalid.format"));
  });
});

describe("p.firstOf", () => {
  it("gives the first choice that passes, or one error", () => {
    const id = p.firstOf([p.int({ minValue: 1 }), p.enum(["me", "0"])]);
    expect(["7", "0", "me", "you"].map((sent) => one(sent, id))).toEqual([
      { x: 7 },
      { x: "0" },
      { x: "me" },
      errors("x: invalid.format"),
    ]);
  });

  it("takes no choice that would leave the value out", () => {
    expect(one([""], p.firstOf([p.int()], { mandatory: true }))).toEqual(errors("x: invalid.format"));
    expect(one([""], p.firstOf([p.int(), p.string()]))).toEqual({ x: "" });
  });

  it("keeps the warnings of that choice alone", () => {
    const warning = (key, verdict) => p.int({ validator: (_, context) => (context.addWarning("", key), verdict) });
    const { warnings } = resultOf("1", p.firstOf([warning("lost", false), warning("kept", true)]));
    expect(warnings.map(({ code }) => code)).toEqual(["kept"]);
  });

  it("words no error of a choice that failed", () => {
    const asked = [];
    const translate = (key) => void asked.push(key);
    expect(one("me", p.firstOf([p.int(), p.string()]), { translate })).toEqual({ x: "me" });
    expect(asked).toEqual([]);
  });

  it("blames no choice for a factory's missing param", () => {
    const x = p.firstOf([p.int({ validator: () => true })]);
    const schema = bean({ x }, { factory: factory({ id: p.int({ mandatory: true }) }, () => ({})) });
    expect(outcomeOf({ x: "1" }, schema)).toEqual(errors("id: mandatory"));
    expect(outcomeOf({ x: "a" }, schema)).toEqual(errors("id: mandatory", "x: invalid.format"));
  });

  it("tries each level of a nested choice a fixed number of times", () => {
    let tries = 0;
    const counted = p.int({ validator: () => void tries++ });
    const next = p.lazy(() => either);
    const either = p.firstOf([bean({ next, a: p.int({ mandatory: true }) }), bean({ next, b: counted })]);
    const chain = (depth) => (depth === 0 ? { b: 1 } : { next: chain(depth - 1), b: 1 });
    expect(validate(chain(25), either).value).toEqual(chain(25));
    expect(tries).toBe(26);
  });
});

describe("p.json", () => {
  const filter = p.json(bean({ min: p.int({ mandatory: true }) }));

  it("binds JSON text, or the parsed value", () => {
    expect(one('\ufeff {"min":"1"}\r\n', filter)).toEqual({ x: { min: 1 } });
    expect(one({ min: 1 }, filter)).toEqual({ x: { min: 1 } });
    expect(one('""', p.json(p.string()))).toEqual({ x: "" });
    expect(form("x=[1]&x=[1]", p.json(p.list(p.int())))).toEqual({ x: [1] });
  });

  it("names the field, or the param inside it", () => {
    expect(resultOf({ x: "{" }, bean({ x: filter })).errors[0].message).toBe("x must be valid JSON");
    expect(one("{}", filter)).toEqual(errors("x.min: mandatory"));
    expect(one('""', filter)).toEqual(errors("x: invalid.format"));
    expect(one(["1", '""'], p.list(p.json(p.int())))).toEqual(errors("x[1]: null.not.allowed"));
    expect(one("null", filter)).toEqual(errors("x: null.not.allowed"));
  });
});

describe("p.lazy", () => {
  it("lets a schema hold itself", () => {
    const tree = bean({ n: p.int(), children: p.list(p.lazy(() => tree)) });
    expect(outcomeOf(urlencoded("n=1&children[0].children[0].n=3"), tree)).toEqual({
      n: 1,
      children: [{ children: [{ n: 3 }] }],
    });
    expect(outcomeOf({ children: [{ children: [{ n: "x" }] }] }, tree)).toEqual(
      errors("children[0].children[0].n: invalid.format"),
    );
  });

  it("lays its own options over its schema's, and adds its validator", () => {
    const lazy = p.lazy(() => p.int({ validator: (n) => n > 0 || "low" }), {
      mandatory: true,
      validator: (n) => n < 9 || "high",
    });
    expect([undefined, "0", "9"].map((sent) => one(sent, lazy))).toEqual([
      errors("x: mandatory"),
      errors("x: low"),
      errors("x: high"),
    ]);
  });

  it("reads an inline bean under the param's name, and names its errors so", () => {
    const lazy = p.lazy(() => bean({ n: p.int() }, { inline: true }));
    expect([undefined, { n: "x" }].map((sent) => one(sent, lazy))).toEqual([{}, errors("x.n: invalid.format")]);
  });

  describe.each([
    ["p.lazy", (param) => p.lazy(() => param), String],
    ["p.json", p.json, JSON.stringify],
  ])("a param inside %s", (_, wrap, quote) => {
    it("leaves decimals equal in a unique list", () => {
      const prices = p.list(wrap(p.decimal()), { unique: true });
      expect(one([quote("1.50"), quote("1.5")], prices)).toEqual(errors("x: list.not.unique"));
    });

    it("skips an expression on an attribute that a partial call did not send", () => {
      const schema = bean({ x: wrap(bean({ a: p.int(), b: p.int() })) }, { expressions: ["bean.x.a == 1"] });
      expect(outcomeOf({ x: { b: 2 } }, schema, { partial: true })).toEqual({ x: { b: 2 } });
      expect(outcomeOf({ x: { a: 2 } }, schema, { partial: true })).toEqual(errors(": expression.failed"));
    });
  });

  it("keeps its options around another", () => {
    const twice = p.lazy(() => p.lazy(() => p.int(), { nullable: true }), { mandatory: true });
    expect([undefined, null].map((sent) => one(sent, twice))).toEqual([errors("x: mandatory"), { x: null }]);
  });

  it("has no validator for a schema that transforms", () => {
    const lazy = p.lazy(() => p.int({ transform: String }), { validator: () => true });
    expect(() => validate("1", lazy)).toThrow(SchemaError);
  });
});

describe("a whole input whose keys are digits", () => {
  it.each([{ 2024: "7" }, urlencoded("2024=7")])("is no array, and no single value: %o", (input) => {
    expect(outcomeOf(input, p.any())).toEqual({ 2024: "7" });
    expect(outcomeOf(input, p.int())).toEqual(errors(": invalid.format"));
    expect(outcomeOf(input, p.firstOf([p.int(), p.map(p.int())]))).toEqual({ 2024: 7 });
    expect(outcomeOf(sources({ body: input }), bean({ x: p.any({ source: "wholeBody" }) }))).toEqual({
      x: { 2024: "7" },
    });
  });
});

describe("p.any", () => {
  it("gives the value as it was sent, and puts flat keys together", () => {
    const sent = { a: [1, null] };
    expect(validate({ x: sent }, bean({ x: p.any() })).value.x).toBe(sent);
    expect(form("x.a[1]=2&x.a[0]=1&x.b=3&x.b=4", p.any())).toEqual({ x: { a: ["1", "2"], b: ["3", "4"] } });
  });

  it("keeps __proto__ an ordinary key, and refuses what is both text and a group", () => {
    expect(Object.entries(form("x.__proto__.admin=1", p.any()).x)).toEqual([["__proto__", { admin: "1" }]]);
    expect(form("x=1&x.a=2", p.any())).toEqual(errors("x: invalid.format"));
  });
});
