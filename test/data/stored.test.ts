/** Users store definitions, so the files in stored/ may gain types and options, and must never need any other change. */
import { readFileSync } from "node:fs";
import { bean, defineType, factory, p, urlencoded, validate } from "parambind";
import { fromData, toData } from "parambind/data";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { argumentsOf, ORDERED } from "../../packages/core/src/data/format.ts";
import { paramOptionChecks } from "../../packages/core/src/model/param-options.ts";
import { errors, outcomeOf } from "../../packages/core/src/testing/outcome.ts";
import { fitsFormat, formatSchema, stored } from "./format.ts";

/** The options that each builder takes, as it hands them to `checkOptions`. */
const taken = vi.hoisted(() => new Map<string, string[]>());
vi.mock("../../packages/core/src/model/options.ts", async (original) => {
  const real = await original();
  const checkOptions = (owner, options, checks) => {
    taken.set(owner, Object.keys(checks));
    real.checkOptions(owner, options, checks);
  };
  return { ...real, checkOptions };
});

const sample = (name) => JSON.parse(readFileSync(new URL(`stored/${name}.json`, import.meta.url), "utf8"));

class Point {}
const code = {
  vatKnown: (id) => id === "DE1",
  person: bean({ name: p.string({ mandatory: true }) }),
  even: defineType({ name: "even", convert: (text) => (Number(text) % 2 === 0 ? Number(text) : undefined) }),
  Zod: z.object({ n: z.number() }),
  Point,
  twice: (n) => 2 * n,
  isSmall: (n) => n < 10,
  load: factory({}, () => ({ rows: [{ id: 1, n: 1 }, { id: 2 }] })),
};

it.each(["invoice", "thread", "everything"])("%s.json fits the published JSON Schema", (name) => {
  expect(fitsFormat(sample(name))).toBe(true);
});

it("binds by invoice.json", () => {
  const invoice = fromData(stored(sample("invoice")), { code });
  expect(outcomeOf(urlencoded("customer=Ann&vatId=XX&due=2024-01-01&lines[0][price]=9.5"), invoice)).toEqual({
    customer: "Ann",
    company: false,
    due: new Date("2024-01-01"),
    lines: [{ qty: 1, price: "9.5" }],
  });
  expect(outcomeOf(urlencoded("company=on&vatId=XX&due=2023-12-31&lines[0][price]=1"), invoice)).toEqual(
    errors("customer: mandatory", "vatId: invalid.value", "due: date.too.early", "lines[0].taxCode: mandatory"),
  );
  expect(outcomeOf({ customer: "Ann", lines: [{ qty: 3, price: "33.34" }] }, invoice)).toEqual(
    errors("lines: over.limit"),
  );
});

it("binds by thread.json, which holds itself", () => {
  const thread = fromData(stored(sample("thread")), { code });
  const post = { text: "a", replies: [{ text: "b", author: { name: "Ann" }, replies: [{ text: "c" }] }] };
  expect(outcomeOf(post, thread)).toEqual(post);
  expect(
    outcomeOf({ text: "a", replies: [{ text: "too long", replies: [{ author: { name: null } }] }] }, thread),
  ).toEqual(
    errors(
      "replies[0].text: string.too.long",
      "replies[0].replies[0].text: mandatory",
      "replies[0].replies[0].author.name: mandatory",
    ),
  );
});

describe("everything.json", () => {
  const data = sample("everything");
  const schema = fromData(stored(data), { code, trusted: true });
  const params = [];
  JSON.stringify(data, (_, value) => (value?.type && params.push(value), value));

  const types = ["bean", ...Object.keys(p)];
  const common = Object.keys(paramOptionChecks);
  const ownOptionsOf = (type) =>
    (taken.get(type === "bean" ? type : `p.${type}`) ?? [`no param has the type ${type}`])
      .filter((name) => !common.includes(name))
      .map((name) => (name === "type" ? "class" : name));

  it("has each option of every param", () => {
    expect(common.filter((name) => !params.some((param) => name in param))).toEqual([]);
  });

  it.each(types)("has %s with each of its own options", (type) => {
    const isThere = (name) => params.some((param) => param.type === type && name in param);
    expect(ownOptionsOf(type).filter((name) => !isThere(name))).toEqual([]);
  });

  it("has the same types and common options as the published JSON Schema", () => {
    const { param, options, optionName } = formatSchema.definitions;
    const names = [...common, "server", "shown"];
    expect(param.then.properties.type.enum.toSorted()).toEqual(types.toSorted());
    expect(Object.keys(options.properties).sort()).toEqual(names.toSorted());
    expect(optionName.enum.toSorted()).toEqual(["type", ...names].sort());
  });

  it.each(types)("has the same options for %s as the published JSON Schema", (type) => {
    const args = Object.keys(argumentsOf(type));
    const names = [...args, ...(args.some((name) => ORDERED.includes(name)) ? ["order"] : []), ...ownOptionsOf(type)];
    const { properties = {}, propertyNames } = formatSchema.definitions[`${type}Param`];
    expect(Object.keys(properties).sort()).toEqual(names.sort());
    expect((propertyNames.anyOf?.[1].enum ?? []).toSorted()).toEqual(names);
  });

  it("is written back as it is, in the same order", () => {
    const copy = fromData(data, { code, trusted: true });
    expect(JSON.stringify(toData(copy, { code }), null, 1)).toBe(JSON.stringify(data, null, 1));
    expect(toData(schema, { code })).toEqual(data);
  });

  const file = new File(["hi"], "a.txt");
  const uuid = "3f2b8c1e-9d4a-4e6f-8a7b-1c2d3e4f5a6b";
  const now = new Date("2026-01-01");
  /** For each param: what is sent, its value, what else is sent, and the error of that. */
  const CASES = {
    string: [" A\r\nb ", "a\nb", "a1", "string.not.match"],
    email: ["Ann@example.org", "ann@example.org", "ann@example.com", "string.not.match"],
    url: ["FTP://example.org", "ftp://example.org", "https://example.org", "invalid.format"],
    uuid: [uuid.toUpperCase(), uuid, uuid.replace("-4", "-1"), "invalid.format"],
    ip: ["192.0.2.0/24", "192.0.2.0/24", "::1/128", "invalid.format"],
    int: ["1.000", 1000, "3", "number.not.multiple"],
    bigint: ["2", 2n, "4002", "number.too.high"],
    number: ["2,0", 2, "0", "number.too.low"],
    decimal: ["2,00", "2.00", "x", "invalid.format"],
    boolean: ["no", false, "maybe", "invalid.format"],
    enum: ["3", 3, "b", "enum.not.allowed"],
    namedEnum: ["L", "l", "m", "enum.not.allowed"],
    literal: ["v1", "v1", "V1", "enum.not.allowed"],
    date: ["01/02/2024", new Date("2024-02-01"), "31/12/2019", "date.too.early"],
    dateTime: ["01/07/2027 10:00", new Date("2027-07-01T08:00Z"), "01/07/2031 10:00", "date.too.late"],
    time: ["09:30", "09:30:00", "25:00", "invalid.format"],
    file: [file, file, new File(["a".repeat(2000)], "a.txt"), "file.too.big"],
    list: ["1,2", [1, 2], "1,1", "list.not.unique"],
    tuple: [["1", "on"], [1, true], { a: "1" }, "invalid.format"],
    map: [{ a: "1" }, { a: 1 }, "a", "invalid.format"],
    firstOf: [{ b: "1" }, { b: 1 }, "a", "invalid.format"],
    json: ["[1]", [1], "[", "invalid.format"],
    lazy: ["1", 1, "a", "invalid.format"],
    from: [{ n: "1" }, { n: 1 }, "a", "invalid.value"],
    custom: ["2", 2, "3", "invalid.format"],
  };
  const inputOf = (column) => Object.fromEntries(Object.entries(CASES).map(([name, row]) => [name, row[column]]));

  it("gives the values that it always has", () => {
    const more = {
      kind: "new",
      note: "a",
      any: [1],
      kept: { b: "2" },
      x: "2",
      y: "3",
      key: "4",
      lenient: "x",
      secret: "s",
    };
    const result = validate({ ...inputOf(0), ...more, stored: { rows: [{ id: "2", n: "5" }] } }, schema, { now });
    expect(result.errors ?? result.value).toStrictEqual({
      ...inputOf(1),
      checkbox: false,
      union: { kind: "new", note: "a" },
      any: [1],
      kept: { b: "2" },
      made: Object.assign(new Point(), { x: 2, y: 3 }),
      stored: {
        rows: [
          { id: 1, n: 1 },
          { id: 2, n: 5 },
        ],
      },
      owner: { id: 8 },
      lenient: 1,
      escaped: [{ date: "not a date" }, { literal: 1n }],
    });
  });

  it("gives the errors that it always has", () => {
    const { errors } = validate(
      { ...inputOf(2), kind: "one", n: "x", x: "1", y: "3", key: "10", worded: "x" },
      schema,
      { now },
    );
    expect(Object.fromEntries(errors.map(({ field, code }) => [field, code]))).toEqual({
      ...inputOf(3),
      n: "invalid.format",
      y: "too.far",
      key: "invalid.value",
      worded: "invalid.format",
    });
    expect(errors.at(-1).message).toBe("Count is wrong");
  });
});
