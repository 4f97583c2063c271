import fc from "fast-check";
import { bean, p, parse, sources, urlencoded, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import { fieldName, splitKey } from "../model/key-path.ts";

const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(""));
const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  textOf(
    '"',
    "'",
    "`",
    "${",
    "}",
    "\\",
    "\n",
    "\u2028",
    "*/",
    "//",
    ";",
    "globalThis.ran=1",
    "$&",
    "{field}",
    "\ud800",
  ),
);
const keys = textOf(
  "a",
  "b",
  "rows",
  "0",
  "1",
  "99",
  ".",
  "[",
  "]",
  "[]",
  "__proto__",
  "constructor",
  "prototype",
  "secret",
  " ",
);

describe("a key path", () => {
  it("has the same steps in every spelling", async () => {
    const step = fc.string({ minLength: 1 }).filter((text) => !/[.[\]]/.test(text));
    const property = fc.property(fc.array(fc.tuple(step, fc.boolean()), { minLength: 1 }), (steps) => {
      const key = steps.map(([name, dot], at) => (!dot ? `[${name}]` : at === 0 ? name : `.${name}`)).join("");
      expect(splitKey(key)).toEqual(steps.map(([name]) => name));
    });
    await holds("key spellings", property);
  });

  it("is split if it follows the grammar, and is otherwise one step", async () => {
    const grammar = /^(?:[^.[\]]+|\[[^\]]*\])(?:\.[^.[\]]+|\[[^\]]*\])*$/;
    const property = fc.property(keys, (key) => {
      const steps = [...key.matchAll(/\[([^\]]*)\]|[^.[\]]+/g)].map(([whole, bracketed]) => bracketed ?? whole);
      expect(splitKey(key)).toEqual(grammar.test(key) ? steps : [key]);
    });
    await holds("key paths", property, 3000);
  });

  it("is read back from the field name of an error", async () => {
    const step = fc.oneof(fc.nat(), textOf("a", "b", ".", " ", "7"));
    const property = fc.property(fc.array(step, { minLength: 1 }), (path) => {
      expect(splitKey(fieldName(path))).toEqual(path.map(String));
    });
    await holds("field names", property);
  });
});

describe("urlencoded", () => {
  const pieces = [
    "a",
    "b",
    "=",
    "&",
    "+",
    "%",
    "?",
    "%2",
    "%20",
    "%26",
    "%3D",
    "%zz",
    "%C3",
    "%A9",
    "%c3%a5",
    "%C0%80",
    "%E2%82%AC",
    "%E2%82",
    "%F0%9F%98%80",
    "%ED%A0%80",
    "%EF%BB%BF",
    "%FF",
    "%00",
    "é",
    "😀",
    "\ud800",
    "\r\n",
    "x".repeat(130),
  ];
  const everything = p.map(p.any({ blank: "check" }));
  const each = (params) =>
    Object.fromEntries(
      [...params.keys()]
        .map((key) => [key, params.getAll(key)])
        .map(([key, all]) => [key, all.length > 1 ? all : all[0]]),
    );

  it("reads what URLSearchParams does", async () => {
    const property = fc.property(textOf(...pieces), (text) => {
      // Node's own parser garbles a raw non-ASCII character beside a broken escape, so the oracle gets it escaped.
      const escaped = text.toWellFormed().replace(/[^\0-\x7f]/gu, encodeURIComponent);
      expect(parse(urlencoded(text), everything)).toEqual(each(new URLSearchParams(escaped)));
    });
    await holds("urlencoded", property, 5000);
  });
});

describe("validate", () => {
  const row = bean({ a: p.int(), b: p.list(p.string()), rows: p.list(p.lazy(() => row)), "0.1": p.date() });
  const schemas = [
    row,
    row.with({ unknown: "reject" }),
    bean({ a: p.map(p.map(p.decimal())), b: p.json(row), rows: p.firstOf([p.list(p.email()), row]) }),
    p.union("a", { b: row, 0: bean({ b: p.checkbox(), rows: p.file() }) }),
    p.list(row, { unique: true, separator: "," }),
  ];
  const values = fc.anything({
    key: keys,
    values: [
      fc.constantFrom(
        "",
        "0",
        "1",
        "b",
        "2024-01-01",
        '{"a":1,"secret":1}',
        null,
        undefined,
        NaN,
        Symbol("s"),
        () => 1,
        new Blob(["x"]),
      ),
    ],
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withBoxedValues: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    maxDepth: 3,
  });
  const inputs = fc.oneof(
    values,
    fc.dictionary(keys, values),
    fc.dictionary(fc.constantFrom("a", "b", "rows", "0", "rows[0]", "b[]", "secret"), values),
    fc.array(fc.tuple(keys, fc.constantFrom("", "1", "b"))).map((pairs) => new URLSearchParams(pairs)),
  );
  const builtIns = () => [Object, Array, Function, String].map(({ prototype }) => Reflect.ownKeys(prototype).length);

  it("never throws, changes its input, touches a prototype or lets an undeclared key through", async () => {
    const clean = builtIns();
    const property = fc.property(
      inputs,
      fc.constantFrom(...schemas),
      fc.boolean(),
      fc.boolean(),
      (input, schema, compile, asRequest) => {
        const before = fc.stringify(input);
        const result = validate(asRequest ? sources({ body: input, header: input }) : input, schema, { compile });
        expect(fc.stringify(input)).toBe(before);
        expect(builtIns()).toEqual(clean);
        // Only a map lets the client choose keys, and it is under "a".
        if (result.ok)
          expect(fc.stringify({ ...result.value, a: 0 })).not.toMatch(/"(secret|constructor|prototype|__proto__)"\]?:/);
      },
    );
    await holds("any input", property, 2000);
  });

  it("never runs text from a schema or from the input", async () => {
    const names = anyText.filter(
      (text) => text !== "" && !/[.[\]]/.test(text) && !["__proto__", "constructor", "prototype"].includes(text),
    );
    const property = fc.property(names, names, anyText, (name, attributeName, text) => {
      const value = `x${text}`;
      const inner = bean({
        [name]: p.string({ attributeName, label: text, default: text }),
        [`${name}2`]: p.enum([value]),
      });
      const schema = bean(
        { [name]: inner },
        { expressions: [{ value: "locals.ok", message: text, messageKey: text }] },
      );
      const result = validate({ [name]: { [name]: value } }, schema, { locals: { ok: true } });
      expect(result).toEqual({ ok: true, value: { [name]: { [attributeName]: value } }, warnings: [] });
      expect(globalThis.ran).toBeUndefined();
    });
    await holds("text stays text", property);
  });
});
