import fc from "fast-check";
import { bean, defineType, p, SchemaError, validate } from "parambind";
import { describe, expect, it, vi } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";

describe("a pattern in generated code", () => {
  const atom = fc.constantFrom(
    ...String.raw`a B 1 - , é 😀 . \d \W \s \. \\ \$ [a-c] [^a] [a1.] [\]a] [] [^] \b | ^ $ (a) ) (?:a \1 \x61 {`.split(
      " ",
    ),
  );
  const count = fc.constantFrom("", "", "", "", "{2}", "{0}", "{1,2}", "{2}?", "+", "?");
  const body = fc.array(fc.tuple(atom, count), { maxLength: 3 }).map((parts) => parts.flat().join(""));
  const source = fc.tuple(fc.constantFrom("^#$", "^#$", "^(?:#)$", "^#", "^(?:#)(?:a)$", "^#\\$"), body);
  const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aaAbB1-,.é😀 \n\\$]"), maxLength: 3 }), {
    minLength: 40,
    maxLength: 40,
  });

  it("takes what its RegExp takes", async () => {
    const flags = fc.constantFrom("", "", "u", "i", "iu", "m", "s", "g", "y", "v");
    const property = fc.property(source, flags, texts, ([frame, inner], flag, all) => {
      let match;
      try {
        match = new RegExp(frame.split("#").join(inner), flag);
      } catch {
        return fc.pre(false);
      }
      const schema = bean({ x: p.string({ match, blank: "check" }) });
      const passing = all.filter((x) => validate({ x }, schema).ok);
      expect(passing).toEqual(all.filter((x) => new RegExp(match).test(x)));
    });
    await holds("generated patterns", property, 500);
  });
});

describe("a value in generated code", () => {
  const numbers = [0, -0, 1, -1, 1.5, 2 ** 31, -(2 ** 31), 2 ** 53, NaN, Infinity, 1n];
  const sent = [
    ...numbers,
    true,
    false,
    null,
    undefined,
    "",
    " ",
    "\u00a0",
    " a",
    "a",
    "A",
    "1",
    "true",
    "false",
    [],
    [1],
    ["a"],
    {},
  ];
  const params = [
    p.int(),
    p.number(),
    p.boolean(),
    p.string({ minLength: 2 }),
    p.enum(["a", "1", " "]),
    p.enum([1, true]),
    p.literal("a"),
  ];

  it.each([undefined, "form", "json", "value"])("is what the interpreter gives, under read: %s", (read) => {
    for (const param of params) {
      for (const schema of [bean({ x: param }), bean({ x: p.list(param) }), bean({ x: p.map(param) })]) {
        for (const x of [...sent, ...sent.flatMap((one) => [[one], { k: one }, { toString: one }])])
          expect(validate({ x }, schema, { read })).toEqual(validate({ x }, schema, { read, compile: false }));
      }
    }
  });

  it("is read from its getter once, and given to a custom type once, though it fails", () => {
    const convert = vi.fn(() => undefined);
    const get = vi.fn(() => "0");
    const schema = bean({ a: defineType({ name: "never", convert })(), b: p.int({ minValue: 1 }) });
    const input = Object.defineProperty({ a: "text" }, "b", { get, enumerable: true });
    expect(validate(input, schema).errors.map(({ code }) => code)).toEqual(["invalid.format", "number.too.low"]);
    expect([convert.mock.calls.length, get.mock.calls.length]).toEqual([1, 1]);
  });
});

describe("a container's short way", () => {
  const size = { minItems: 2, maxItems: 3 };
  const union = p.union("type", { a: bean({ n: p.int() }), b: bean({ s: p.string({ mandatory: true }) }) });
  const params = [
    p.list(p.int({ minValue: 1 }), size),
    p.list(p.date()),
    p.map(p.int({ minValue: 1 }), size),
    p.map(p.string()),
    union,
  ];
  const one = fc.constantFrom(1, 2, 3, 0, "2", "a", "b", " ", "2024-02-29", null, undefined);
  const keys = fc.constantFrom("type", "type", "n", "s", "7", "__proto__", "constructor");
  const sent = fc.oneof(
    fc.array(one, { maxLength: 4 }),
    fc.array(fc.tuple(keys, one), { maxLength: 4 }).map(Object.fromEntries),
  );
  const limits = fc.record(
    { depth: fc.nat(3), items: fc.nat(3), values: fc.nat(9), errors: fc.constant(1) },
    { requiredKeys: [] },
  );
  const options = fc.record(
    { limits, read: fc.constantFrom("form", "json"), partial: fc.boolean() },
    { requiredKeys: [] },
  );

  it.each(params.map((param) => [bean({ x: param, y: param })]))(
    "gives what the interpreter gives (%#)",
    async (schema) => {
      const property = fc.property(fc.record({ x: sent, y: sent }), options, (input, given) => {
        expect(validate(input, schema, given)).toEqual(validate(input, schema, { ...given, compile: false }));
      });
      await holds("containers", property, 1500);
    },
  );

  const variants = { a: bean({ n: p.int() }), b: bean({ s: p.string() }, { unknown: "keep" }) };
  const beside = {
    when: bean({
      on: p.boolean(),
      list: p.list(p.int(), { when: "bean.on", mandatory: true }),
      map: p.map(p.int(), { when: "!bean.on" }),
      u: p.union("type", variants, { when: "!empty(bean.list)" }),
    }),
    mandatoryIf: bean({
      on: p.boolean({ mandatoryIf: "bean.n > 1" }),
      n: p.int({ mandatoryIf: "bean.type == 'a'" }),
      type: p.string({ mandatoryIf: "bean.on", default: "a" }),
      list: p.list(p.boolean(), { mandatoryIf: "bean.on" }),
    }),
    "parent and root": bean({
      on: p.boolean(),
      u: p.union("type", { a: bean({ n: p.int({ when: "parent.on" }) }), b: bean({ s: p.any({ when: "root.on" }) }) }),
    }),
    "an inline union": bean({
      on: p.boolean(),
      x: p.union("type", { a: variants.a, b: bean({ list: p.list(p.int()) }) }, { inline: true }),
      u: union,
    }),
    otherwise: bean({ u: p.union("type", variants, { otherwise: bean({ n: p.string() }) }) }),
    "kept keys": bean({ list: p.list(p.int()), map: p.map(p.int()), u: union }, { unknown: "keep" }),
  };
  const mostly = (usual) => fc.oneof({ weight: 6, arbitrary: usual }, one);
  const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
  const [n, type] = [mostly(fc.constantFrom(1, 2, "3")), mostly(fc.constantFrom("a", "b", "c"))];
  const whole = some({
    on: mostly(fc.constantFrom(true, false, "true", "false")),
    n,
    type,
    list: mostly(fc.array(n, { maxLength: 3 })),
    map: mostly(some({ a: n, b: n })),
    u: mostly(fc.record({ type, n, s: mostly(fc.constant("text")) }, { noNullPrototype: true })),
  });

  it.each(Object.entries(beside))("gives what the interpreter gives beside %s", async (name, schema) => {
    const verdicts = new Set();
    const property = fc.property(whole, options, (input, given) => {
      const result = validate(input, schema, given);
      expect(result).toEqual(validate(input, schema, { ...given, compile: false }));
      verdicts.add(result.ok);
    });
    await holds(`containers beside ${name}`, property, 1000);
    expect(verdicts.size).toBe(2);
  });

  it("asks a map's getter once, though the map fails", () => {
    const get = vi.fn(() => 1);
    const x = Object.assign(Object.defineProperty({}, "a", { get, enumerable: true }), { b: "no" });
    expect(validate({ x }, bean({ x: p.map(p.int()) })).errors).toMatchObject([{ field: "x.b" }]);
    expect(get).toHaveBeenCalledOnce();
  });
});

describe("an input that was read with no scan", () => {
  it("is scanned again as soon as it has a key in another spelling", () => {
    const schema = bean({ a: p.int(), tags: p.list(p.string()), toString: p.string({ attributeName: "text" }) });
    expect(validate({ a: "1" }, schema).value).toEqual({ a: 1 });
    expect(validate({ a: "1", "tags[0]": "x" }, schema).value).toEqual({ a: 1, tags: ["x"] });
  });
});

describe("options that are passed again", () => {
  it("are checked again where they have changed", () => {
    const options = { locale: "en", limits: { depth: 3 } };
    expect(validate("1", p.int(), options).value).toBe(1);
    expect(() => validate("1", p.int(), { ...options, locale: 7 })).toThrow(SchemaError);
    expect(() => validate("1", p.int(), { ...options, lokale: "de" })).toThrow(SchemaError);
    options.limits.depth = -1;
    expect(() => validate("1", p.int(), options)).toThrow(SchemaError);
  });
});
