// Each request, with an ordinary schema that it is costly for, and the status that it has to get.
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { bean, p } from "parambind";
import { collidingIntegers, fields, many, MULTIPART, multipart, nested, table, zipOfEmptyEntries } from "./bodies.js";
import { entityRequests, loaded } from "./entities.js";

const FORM = "application/x-www-form-urlencoded";
/** The fetch adapter has no brotli, and answers 415. */
const BROTLI = { encoding: "br", adapters: ["http", "express", "koa", "fastify"] };

const lookUp = () => new Promise((resolve) => setImmediate(resolve, true));
const brotli = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } });

/** Lists of lists of `item`, each sent as `text`. */
const lists = (status, item, text, values, options) => ({
  status,
  schema: async () => bean({ a: p.list(p.list(await item(), options)) }),
  body: () => table(text, values),
});

/** One param, with this value in JSON. */
const single = (status, param, value) => ({
  status,
  schema: () => bean({ a: param() }),
  body: () => JSON.stringify({ a: value() }),
});

const form = (status, schema, pairs) => ({ status, type: FORM, schema, body: () => pairs().join("&") });

const inFilter = (param, text) => ({
  status: 200,
  schema: () =>
    bean({ a: p.list(bean({ v: param() })), b: p.list(param()) }, { expressions: ["empty(bean.a[.v in bean.b])"] }),
  body: () => JSON.stringify({ a: many(10_000, (n) => ({ v: text(n) })), b: many(10_000, (n) => text(n + 10_000)) }),
});

function jsonValue() {
  const value = p.lazy(() => any);
  const any = p.firstOf([p.boolean(), p.number(), p.string(), p.map(value), p.list(value)]);
  return any;
}

function filter() {
  const inner = p.list(p.lazy(() => any));
  const operator = (name) => bean({ of: inner, op: p.literal(name, { mandatory: true }) });
  const any = p.firstOf([operator("and"), operator("or"), operator("not"), p.int()]);
  return any;
}

function tree(leaf) {
  const node = p.firstOf([leaf, p.map(p.lazy(() => node))]);
  return node;
}

/** A class whose one property, `n`, has these decorators. */
async function classWith(decoratorsOf) {
  await import("reflect-metadata");
  const [validator, { fromClass }] = await Promise.all([import("class-validator"), import("parambind/class")]);
  const known = (options) => validator.ValidateBy({ name: "known", validator: { validate: lookUp } }, options);
  class Row {
    n;
  }
  for (const decorate of decoratorsOf({ ...validator, known })) decorate(Row.prototype, "n");
  return fromClass(Row);
}

const day = (n) => new Date(Date.UTC(1900, 0, 1 + n * 3)).toISOString().slice(0, 10);
const asyncInt = () => p.int({ validator: lookUp });
const longKeys = (key) => nested(28, (inner) => ({ [key.repeat(200)]: inner }), fields(100, "x"));
const mapOfMaps = () => nested(29, p.map, p.int());

export const requests = {
  "async validators, from gzip": { ...lists(200, asyncInt, "1"), encoding: "gzip", body: () => gzipSync(table("1")) },
  "async validators, past the limit on values": { ...lists(413, asyncInt), body: () => table("1", 0.1) },
  "async validators that refuse": lists(400, () => p.int({ validator: async () => false }), "1"),
  "async validators in maps": lists(200, () => p.map(asyncInt()), '{"a":1,"b":1}', 3),
  "async validators in a firstOf": lists(200, () => p.firstOf([p.date(), asyncInt()]), "1"),
  "factories, past the limit on entities": lists(413, () => loaded({ n: p.int() }, () => ({})), '{"n":1}', 2),
  ...entityRequests,
  "async constraints of a class": lists(200, () => classWith(({ known }) => [known()]), '{"n":1}', 2),
  "async constraints on each item": lists(
    200,
    () => classWith(({ IsArray, known }) => [IsArray(), known({ each: true })]),
    `{"n":[${many(9000, () => 1)}]}`,
    9002,
  ),
  "a map past its maxItems": single(
    400,
    () => p.map(asyncInt(), { maxItems: 5 }),
    () => fields(10_000, 1),
  ),

  "empty rows with mandatory fields": lists(400, () => bean(fields(20, p.int({ mandatory: true }))), "{}", 0.1),
  "empty rows with optional fields": lists(200, () => bean(fields(50, p.int())), "{}"),
  "empty rows with defaults": lists(413, () => bean(fields(50, p.int({ default: 1 }))), "{}"),
  "empty rows outside `only`": {
    ...lists(413, () => bean(fields(20, p.int({ mandatory: true }))), "{}"),
    options: { only: ["a[0][0]"] },
    adapters: ["http"],
  },
  "values that `onInvalid` sets aside": lists(200, () => p.int({ onInvalid: "default", default: 1 }), '"x"'),
  "rows with unknown keys": lists(400, () => bean({ n: p.int() }, { unknown: "reject" }), '{"x":1}'),
  "unique rows": lists(
    200,
    () => bean({ n: p.int() }),
    (n) => `{"n":${n}}`,
    2,
    { unique: true },
  ),
  "unique integers that collide": {
    ...lists(200, p.int, "", 1, { unique: true }),
    body: () => JSON.stringify({ a: Array(11).fill(collidingIntegers(10_000)) }),
  },
  "unique bigints that collide": lists(200, p.bigint, (n) => `"${BigInt(n + 1) << 64n}"`, 1, { unique: true }),
  "maps with a high index": lists(200, () => p.map(p.int()), '{"999":1}', 2),
  "kept keys that are a high index": lists(200, () => bean({}, { unknown: "keep" }), '{"999":1}', 2),
  "undeclared keys that are a high index": lists(
    200,
    () => bean({ n: p.string() }),
    `{"n":"${"x".repeat(50)}","999":1}`,
    2,
  ),
  "nested arrays for p.any": lists(413, p.any, `${"[".repeat(28)}${"]".repeat(28)}`),
  "nested arrays under an undeclared key": {
    status: 200,
    schema: () => bean({ b: p.int() }),
    body: () => `{"a":${"[".repeat(500_000)}${"]".repeat(500_000)}}`,
  },
  "a separated list": single(
    413,
    () => p.list(p.int(), { separator: "," }),
    () => "1,".repeat(500_000),
  ),

  "broken p.json fields": lists(400, () => p.json(p.any()), '"{"'),
  "broken p.json fields in a firstOf": lists(200, () => p.firstOf([p.json(p.any()), p.string()]), '"{"'),
  "p.json fields": lists(200, () => p.json(p.any()), '"{}"'),
  "a recursive firstOf, wide": lists(200, jsonValue, '"x"'),
  "a recursive firstOf, deep": lists(
    200,
    jsonValue,
    nested(26, (inner) => `[0,${inner}]`, "0"),
    53,
  ),
  "a recursive firstOf whose last choice passes": lists(
    200,
    filter,
    nested(13, (inner) => `{"op":"not","of":[${inner}]}`, many(1000, () => 1).join()),
    1039,
  ),
  "a recursive firstOf that fails at its end": single(
    400,
    () => tree(p.int()),
    () => nested(28, (inner) => ({ ...fields(3000, 1), z: inner }), "x"),
  ),

  '"1e999" decimals': lists(200, p.decimal, '"1e999"'),
  "decimals with large exponents": lists(200, () => p.decimal({ minValue: 0, multipleOf: "0.01" }), '"1e30"'),
  "numbers with exponents, as decimals": lists(200, p.decimal, "1e99"),
  "numbers with exponents, as bigints": lists(200, p.bigint, "1e39"),
  "numbers of many digits": lists(400, p.int, "1.00000000000000000001"),
  "a bigint of a million digits": single(400, p.bigint, () => "9".repeat(1_000_000)),
  "zoned times": lists(
    200,
    () => p.dateTime({ timeZone: "Europe/Oslo" }),
    (n) => `"${day(n)}T12:00"`,
  ),
  "dates in a format": lists(200, () => p.date({ format: "d/M/yyyy" }), '"1/1/2000"'),
  emails: lists(200, p.email, '"a@b.co"'),
  URLs: lists(200, p.url, '"http://ü.co"'),
  "`in` inside a filter, on decimals": inFilter(p.decimal, (n) => `${n}.5`),
  "`in` inside a filter, on integers that collide": {
    ...inFilter(p.int),
    body() {
      const integers = collidingIntegers(20_000);
      return JSON.stringify({ a: integers.splice(10_000).map((v) => ({ v })), b: integers });
    },
  },
  "`in` inside a filter, on bigints": inFilter(p.bigint, String),
  "`in` inside a filter, on dates": inFilter(p.date, day),

  "errors under long keys": {
    ...single(400, mapOfMaps),
    ...BROTLI,
    body: () => brotli(JSON.stringify({ a: longKeys("k") })),
  },
  "errors under keys of control characters": single(400, mapOfMaps, () => longKeys("\x01")),
  "errors that list a long enum": lists(400, () => p.enum(many(5000, (n) => `value-${n}`)), '"x"'),

  "a form of deep keys": form(
    200,
    () => bean({ a: p.any() }),
    () => many(10_000, (n) => `a.${n}${".k".repeat(15)}=1`),
  ),
  "a form of sparse rows": form(
    200,
    () => bean({ a: p.list(bean({ b: p.list(p.int()) })) }),
    () => many(10_000, (n) => `a[${(10_000 - n) * 99_991}][b][999999999]=1`),
  ),
  "many small parts": {
    status: 200,
    type: MULTIPART,
    schema: () => bean({ a: p.list(p.string()) }),
    body: () => multipart(many(10_000, () => ["a", "x"])),
  },
  "surplus files, from brotli": {
    status: 400,
    type: MULTIPART,
    ...BROTLI,
    schema: () => bean({ a: p.file() }),
    body: () => brotli(multipart(many(20, () => ["a", Buffer.alloc(10_000_000), "a.bin"]))),
  },
  "zips of empty entries": {
    status: 400,
    type: MULTIPART,
    schema: () => bean({ a: p.list(p.file({ accepts: "docx", verifyContent: true })) }),
    body: () => multipart(many(20, () => ["a", zipOfEmptyEntries(1_000_000), "a.docx"])),
  },
};
