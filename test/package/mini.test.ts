// What a browser gets of parambind/mini is a build of its own. These tests run bundles of it beside the main entry point.
import { createServer } from "node:http";
import fc from "fast-check";
import * as main from "parambind";
import { toData } from "parambind/data";
import { locales } from "parambind/locales";
import { toJsonSchema } from "parambind/openapi";
import { describe, expect, it, onTestFinished } from "vitest";
import { launch, skipsBrowser } from "../examples/chromium.ts";
import { callOptions, flattened, keyedTablesWithInputs, schemasWithInputs } from "../support/schemas.ts";
import { holds } from "../support/seeded.ts";
import { bundled, bundledExports } from "./bundled.ts";

const EXTRAS = "conditions entities keptKeys numberLocale onInvalid only readForm readJson readValue".split(" ");
const SCALARS =
  "string email url uuid ip int bigint number decimal boolean checkbox enum literal date dateTime time file";
const FLAT = [...SCALARS.split(" "), "bean", "defineType", "urlencoded", "validateAsync"];

async function withEveryExtra(conditions = []) {
  const mini = await bundledExports('export * from "parambind/mini";', { conditions });
  mini.use(...EXTRAS.map((name) => mini[name]));
  return mini;
}

const twins = new WeakMap();

/** The same schema, or the same argument or option, made with the builders of `mini`. What is shared stays shared. */
function twin(given, mini) {
  const definition = given?.["~definition"];
  if (definition === undefined) return newTwin(given, mini);
  if (twins.get(definition)?.mini !== mini) twins.set(definition, { mini, made: newTwin(given, mini) });
  return twins.get(definition).made;
}

function newTwin(given, mini) {
  const each = (entries) => Object.fromEntries(Object.entries(entries).map(([key, one]) => [key, twin(one, mini)]));
  if (Array.isArray(given)) return given.map((one) => twin(one, mini));
  if (given?.constructor !== Object) return given;
  if ("~factory" in given) {
    const { params, load } = given["~factory"];
    return { "~factory": { params: twin({ "~definition": params }, mini)["~definition"], load } };
  }
  if (!("~definition" in given)) return each(given);
  const { name, args, options } = given["~definition"];
  if (args.definition) return mini.defineType(args.definition)(options);
  if (name === "lazy") return mini.lazy(() => twin(args.schema(), mini), options);
  return mini[name](...Object.values(each(args)), each(options));
}

const asForm = (input) => new URLSearchParams(flattened(input, false).map(([key, value]) => [key, String(value)]));
const asJson = (input) => JSON.stringify(input ?? null, (_, part) => (typeof part === "bigint" ? Number(part) : part));

/** The ways in which the same thing can arrive, made with the functions of an entry point. */
const FLAT_KINDS = [
  (input) => input,
  (input) => asForm(input),
  (input) => Object.fromEntries(flattened(input, true)),
  (input, { urlencoded }) => urlencoded(String(asForm(input))),
];
const KINDS = [
  ...FLAT_KINDS,
  (input, { jsonText }) => jsonText(asJson(input)),
  (input, { sources }) => sources({ body: input, query: asForm(input), header: { A: "2" }, path: { id: "2" } }),
];

const anyOptions = fc
  .tuple(
    callOptions,
    fc.constantFrom({}, {}, {}, { read: "form" }, { read: "json" }, { read: "value" }, { only: [""] }),
  )
  .map(([options, more]) => ({ ...options, ...more }));

describe("the build for browsers", () => {
  it.each([
    ["any schema", schemasWithInputs, 700],
    ["rows by key", keyedTablesWithInputs, 100],
  ])("gives the results of the main entry point for %s, in its own calls and in those", async (name, schemas, runs) => {
    const mini = await withEveryExtra();
    const property = fc.asyncProperty(schemas, anyOptions, fc.constantFrom(...KINDS), async (sample, options, kind) => {
      const small = twin(sample.schema, mini);
      for (const input of sample.inputs) {
        const expected = await main.validateAsync(kind(input, main), sample.schema, options);
        expect(await mini.validateAsync(kind(input, mini), small, options)).toEqual(expected);
        expect(await main.validateAsync(kind(input, main), small, options)).toEqual(expected);
      }
      expect(toJsonSchema(small)).toEqual(toJsonSchema(sample.schema));
    });
    await holds(`mini on ${name}`, property, runs);
  });

  it("gives them too in a bundle with no container and no extra, which has only a part of the engine", async () => {
    const mini = await bundledExports(`export { ${FLAT} } from "parambind/mini";`);
    const ofExtras = ["when", "mandatoryIf", "expressions", "type", "factory", "onInvalid", "numberLocale"];
    /** The schema less its containers, and less the options that need an extra. */
    function flat({ "~definition": { name, args, options, type } }) {
      const isKept = ([option, value]) => !ofExtras.includes(option) && value !== "keep";
      const own = Object.fromEntries(Object.entries(options).filter(isKept));
      if (type.kind === "container") return main.p.string({ attributeName: options.attributeName });
      if (args.definition) return main.defineType(args.definition)(own);
      if (name !== "bean") return main.p[name](...Object.values(args), own);
      return main.bean(Object.fromEntries(Object.entries(args.params).map(([key, one]) => [key, flat(one)])), own);
    }
    const kinds = fc.constantFrom(...FLAT_KINDS);
    const property = fc.asyncProperty(schemasWithInputs, callOptions, kinds, async (sample, options, kind) => {
      const schema = flat(sample.schema);
      const small = twin(schema, mini);
      for (const input of sample.inputs) {
        const expected = await main.validateAsync(kind(input, main), schema, options);
        expect(await mini.validateAsync(kind(input, mini), small, options)).toEqual(expected);
      }
    });
    await holds("mini with a part of the engine", property, 500);
  });

  it("reads long JSON numbers, another library's schema and rows", async () => {
    const p = await bundledExports(
      'export { bean, bigint, from, jsonText, parse, validateEach } from "parambind/mini";',
    );
    const { z } = await import("zod");
    const schema = p.bean({ id: p.bigint(), size: p.from(z.object({ n: z.number() })) });
    expect(p.parse(p.jsonText('{"id":9007199254740993}'), schema)).toEqual({ id: 9007199254740993n });
    const rows = [];
    for await (const row of p.validateEach([{ "size.n": "2" }, { id: "x" }], schema)) rows.push(row);
    expect(rows).toMatchObject([{ value: { size: { n: 2 } } }, { errors: [{ field: "id", code: "invalid.format" }] }]);
  });

  it.each([[[]], [["development"]]])(
    "makes params that the main entry point builds on and writes as data, under %j",
    async (conditions) => {
      const p = await withEveryExtra(conditions);
      const stored = p.factory({ id: p.list(p.int()) }, ({ id }) => ({ id }));
      const schema = main.bean({ tags: p.map(p.int(), { key: p.string({ maxLength: 1 }) }) }, { factory: stored });
      expect(main.parse({ id: "7", "tags.a": "1" }, schema)).toEqual({ id: [7], tags: { a: 1 } });

      const pet = main.p.union("kind", { cat: p.bean({ lives: p.int() }) });
      expect(main.parse({ kind: "cat", lives: "9" }, pet)).toEqual({ kind: "cat", lives: 9 });

      const make = (bean, { list, lazy, map, int, string }) => {
        const tree = bean({ sizes: map(int({ minValue: 1 }), { key: string() }), children: list(lazy(() => tree)) });
        return tree;
      };
      for (const browser of [false, true])
        expect(toData(make(p.bean, p), { browser })).toEqual(toData(make(main.bean, main.p), { browser }));
    },
  );

  it("looks for mistakes in options under the condition `development`", async () => {
    const p = await withEveryExtra(["development"]);
    expect(() => p.string({ minLenght: 2 })).toThrow('p.string: unknown option "minLenght". Did you mean "minLength"?');
  });
});

describe.each([
  ["production", []],
  ["development", ["development"]],
])("in %s", (_, conditions) => {
  const fresh = () => bundledExports('export * from "parambind/mini";', { conditions });

  it.each([
    ["when", "conditions", (p) => p.bean({ a: p.int({ when: "true" }) })],
    ["mandatoryIf", "conditions", (p) => p.bean({ a: p.int().with({ mandatoryIf: "true" }) })],
    ["expressions", "conditions", (p) => p.bean({ a: p.int() }).extend({}, { expressions: ["bean.a > 1"] })],
    ["type", "entities", (p) => p.bean({}, { type: class {} })],
    ["factory", "entities", (p) => p.bean({}, { factory: p.inject("user") })],
    ["unknown", "keptKeys", (p) => p.bean({}, { unknown: "keep" })],
    ["onInvalid", "onInvalid", (p) => p.int({ onInvalid: "default" })],
    ["numberLocale", "numberLocale", (p) => p.int({ numberLocale: "de" })],
    ["only", "only", (p) => p.validate({}, p.bean({ a: p.int() }), { only: ["a"] })],
    ["read", "readForm", (p) => p.validate({}, p.bean({}), { read: "form" })],
    ["read", "readJson", (p) => p.validate({}, p.bean({}), { read: "json" })],
    ["read", "readValue", (p) => p.validate({}, p.bean({}), { read: "value" })],
  ])("%s names the extra %s until that is in use", async (option, extra, run) => {
    const p = await fresh();
    expect(() => run(p)).toThrow(main.SchemaError);
    expect(() => run(p)).toThrow(`"${option}" needs use(${extra}). Import both from "parambind/mini".`);
    p.use(p[extra]);
    expect(run(p)).toBeTypeOf("object");
  });

  it("derives beans with no extra", async () => {
    const p = await fresh();
    const schema = p.bean({ a: p.int(), b: p.int() }).extend({ c: p.int({ mandatory: true }) });
    expect(p.parse({ a: "1", b: "2" }, schema.omit("b").partial())).toEqual({ a: 1 });
  });

  it("refuses the params of the main entry point", async () => {
    const p = await fresh();
    const problem = 'is not a param of "parambind/mini"';
    expect(() => p.bean({ a: main.p.int() })).toThrow(problem);
    expect(() => p.validate({}, main.bean({}))).toThrow(problem);
    expect(() => p.validate({ a: {} }, p.bean({ a: p.lazy(() => main.bean({})) }))).toThrow(problem);
  });
});

it.skipIf(skipsBrowser)("validates a form in Chromium, under a policy that forbids eval", async () => {
  const script = await bundled(`
    import { de } from "parambind/locales";
    import * as p from "parambind/mini";
    p.use(p.conditions);
    const order = p.bean({
      email: p.email({ mandatory: true }),
      company: p.checkbox(),
      vat: p.string({ mandatory: true, when: "bean.company" }),
      lines: p.list(p.bean({ qty: p.int({ minValue: 1 }) })),
    });
    const [form, output] = [document.forms[0], document.querySelector("output")];
    document.addEventListener("securitypolicyviolation", ({ blockedURI }) => document.body.append(blockedURI));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const result = p.validate(new FormData(form), order, { locale: "de", catalogues: { de } });
      output.value = JSON.stringify(result.ok ? result.value : result.errors.map(({ message }) => message));
    });`);
  const html = `<!doctype html><form><input name="email"><input name="company" type="checkbox" checked><input name="vat">
    <input name="lines[0].qty" value="2"></form><output></output><script type="module" src="/form.js"></script>`;
  const server = createServer(({ url }, response) => {
    const [type, body] = url === "/form.js" ? ["text/javascript", script] : ["text/html", html];
    response.writeHead(200, { "content-type": type, "content-security-policy": "script-src 'self'" }).end(body);
  }).listen(0, "127.0.0.1");
  const browser = await launch();
  onTestFinished(() => browser.close().then(() => void server.close()));
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const submitted = async () => {
    await page.$eval("form", (form) => form.requestSubmit());
    return JSON.parse(await page.innerText("body"));
  };

  await page.fill("[name=email]", "ada@example.org");
  expect(await submitted()).toEqual([locales.de.mandatory.replace("{field}", "vat")]);
  await page.uncheck("[name=company]");
  expect(await submitted()).toEqual({ email: "ada@example.org", company: false, lines: [{ qty: 2 }] });
});
