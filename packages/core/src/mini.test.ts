// `test/package/mini.test.ts` holds the bundles of this entry point equal to the main one.
import * as main from "parambind";
import * as p from "parambind/mini";
import { expect, it, vi } from "vitest";

const { conditions, entities, keptKeys, numberLocale, onInvalid, only, readForm, readJson, readValue } = p;

function sourcesWrittenBy(call: () => unknown) {
  const spy = vi.spyOn(globalThis, "Function");
  try {
    call();
    return spy.mock.calls.map((args) => String(args.at(-1)).replace(/\/\/ program \d+/, ""));
  } finally {
    spy.mockRestore();
  }
}

it("has every builder and function of the main entry point", () => {
  const { p: builders, ...functions } = main;
  expect(Object.keys(p)).toEqual(expect.arrayContaining([...Object.keys(builders), ...Object.keys(functions)]));
});

it("generates no code, and has the main entry point generate the same as for its own schema", () => {
  const make = (bean, { list, int }) => bean({ rows: list(bean({ qty: int({ minValue: 1 }) })) });
  const input = { rows: [{ qty: "2" }] };
  main.parse(input, make(main.bean, main.p));
  expect(sourcesWrittenBy(() => p.parse(input, make(p.bean, p)))).toEqual([]);
  const sources = sourcesWrittenBy(() => main.parse(input, make(p.bean, p)));
  expect(sources.join()).toContain("function bindInput");
  expect(sources).toEqual(sourcesWrittenBy(() => main.parse(input, make(main.bean, main.p))));
});

it("takes jsonText and sources from itself, and says so of the main entry point's", () => {
  const schema = p.bean({ id: p.bigint(), token: p.string({ source: "header" }) });
  expect(() => p.validate(main.jsonText("{}"), schema)).toThrow('Import jsonText from "parambind/mini"');
  expect(() => p.validate(main.sources({}), schema)).toThrow('Import sources from "parambind/mini"');
  const input = p.sources({ body: p.jsonText('{"id":9007199254740993}'), header: { token: "t" } });
  expect(p.parse(input, schema)).toEqual({ id: 9007199254740993n, token: "t" });
});

it("names the extra that an option needs, and runs the option once that is in use", () => {
  const make = () =>
    p.bean(
      { a: p.number({ numberLocale: "de" }), b: p.int({ when: "bean.a > 1", onInvalid: "default", default: 7 }) },
      { unknown: "keep" },
    );
  expect(make).toThrow('"numberLocale" needs use(numberLocale). Import both from "parambind/mini".');
  p.use(conditions, entities, keptKeys, numberLocale, onInvalid, only, readForm, readJson, readValue);
  expect(p.parse({ a: "1,5", b: "x", c: "3" }, make())).toEqual({ a: 1.5, b: 7, c: "3" });
  expect(p.validate({ a: "x" }, make(), { only: ["b"], read: "form" }).ok).toBe(true);
  expect(p.validate({ a: "1" }, make(), { read: "json" }).ok).toBe(false);
  expect(p.parse({ a: 2, b: 1 }, make(), { read: "value" })).toEqual({ a: 2, b: 1 });
});

it("refuses what is no extra", () => {
  expect(() => p.use(p.string as never)).toThrow("use takes extras, as in p.use(p.conditions).");
});

it("is a Standard Schema, and leaves its JSON Schema to the main entry point", () => {
  const schema = p.bean({ n: p.int() });
  const target = { target: "draft-2020-12" };
  expect(schema["~standard"].validate({ n: "1" })).toEqual({ value: { n: 1 } });
  expect(p.standard(schema, { partial: true })["~standard"].validate({})).toEqual({ value: {} });
  expect(() => schema["~standard"].jsonSchema.input(target)).toThrow('use standard(schema) from "parambind"');
  expect(main.standard(schema)["~standard"].jsonSchema.input(target)).toMatchObject({ type: "object" });
});
