import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { evaluate } from "../testing/evaluate.ts";

class Person {
  readonly #name = "Ada";
  get name(): string {
    return this.#name;
  }
  greet(): string {
    return "hello";
  }
}
class Author extends Person {}

const rows = [{ n: 1, parts: [{ n: 5 }] }, { n: 2, parts: [{ n: 6 }, { n: 7 }] }, null];

it.each<[string, unknown]>([
  ["[rows.length, 'abc'.length, [].length, rows['length']]", [3, 3, 0, 3]],
  ["[rows.n, rows['n'], rows[1].n, rows[3 - 2]['n']]", [1, undefined, 2, 2]],
  ["[missing.a.b, missing[0], rows[2].n, [].n, rows[9].n]", [undefined, undefined, undefined, undefined, undefined]],
  ["rows[.n > 1].n", 2],
  ["rows[.parts[.n > 6] && .n == 2].length", 1],
  ["rows[0][.n == 1].n", 1],
  ["[missing[.n != 1], null[.n != 1]]", [[], []]],
  ["[rows[true].length, rows[false]]", [3, undefined]],
  ["[{ a: 1 }[['a']], { a: 1 }[bare]]", [1, undefined]],
])("reads %s", (text, value) => {
  expect(evaluate(text, { rows, n: 2, bare: Object.create(null) })).toStrictEqual(value);
});

it.each<[string, unknown]>([
  ["an object", {}],
  ["a list", [[]]],
  ["text", "abc"],
  ["a number", 1],
  ["a map", new Map()],
  ["an iterator", [].values()],
  ["an error", new Error()],
  ["an instance", new Author()],
  ["a function", Object],
  ["an object of another realm", runInNewContext("({})")],
])("reaches no built-in member or method of %s", (_name, a) => {
  for (const key of ["__proto__", "constructor", "prototype", "toString", "size", "next", "map", "call", "greet"]) {
    const reads = `[a.${key}, a["${key}"], a[key], a[[key]], ${key}, [a][.${key}][0], {}.${key}]`;
    expect(evaluate(reads, { a, key })).toStrictEqual(Array(7).fill(undefined));
  }
});

it.each<[string, unknown]>([
  ["an inherited getter", new Author()],
  ["an object without a prototype", Object.assign(Object.create(null), { name: "Ada" })],
  ["data that an object inherits", Object.create({ name: "Ada" })],
  ["a proxy", new Proxy({}, { get: () => "Ada" })],
  ["a file", new File([], "Ada")],
])("reads from %s", (_name, a) => {
  expect(evaluate("[a.name, a['na' + 'me']]", { a })).toEqual(["Ada", "Ada"]);
});

it("reads an own property that has a built-in's name", () => {
  const a: unknown = JSON.parse('{ "constructor": 1, "__proto__": 2 }');
  expect(evaluate("[a.constructor, a.__proto__]", { a })).toEqual([1, 2]);
});

it("makes __proto__ in an object literal an own property", () => {
  const made = evaluate("{ __proto__: { admin: true } }");
  expect(Object.getPrototypeOf(made)).toBe(Object.prototype);
  expect(JSON.stringify(made)).toBe('{"__proto__":{"admin":true}}');
});

it("reads nothing from a polluted Object.prototype", () => {
  Object.defineProperty(Object.prototype, "admin", { value: true, configurable: true });
  try {
    expect(evaluate("[admin, a.admin]", { a: {} })).toEqual([undefined, undefined]);
  } finally {
    Reflect.deleteProperty(Object.prototype, "admin");
  }
});
