import { describe, expect, it, vi } from "vitest";
import { bean, factory, p, SchemaError, validate, validateAsync } from "../index.ts";

const turn = () => new Promise((resolve) => setImmediate(resolve));
const fieldsOf = (result) => result.errors.map(({ field, code }) => `${field} ${code}`);
const many = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/** Async code that counts how many of its calls are in flight. */
function counted() {
  const count = { live: 0, peak: 0, calls: 0 };
  const giving = (result) => async (value) => {
    count.calls++;
    count.peak = Math.max(count.peak, ++count.live);
    await turn();
    count.live--;
    return result(value);
  };
  return { count, giving };
}

describe.each([true, false])("with compile: %s", (compile) => {
  describe("concurrency", () => {
    it.each([1, 3, 100])("holds validators, transforms and factories to %i in flight", async (concurrency) => {
      const { count, giving } = counted();
      const validator = [giving(() => true), giving(() => true)];
      const row = bean(
        { tags: p.map(p.firstOf([p.int({ validator, transform: giving((n) => n + 1) })])) },
        { factory: factory({}, giving(Object)) },
      );
      const input = many(3, () => many(50, (n) => ({ tags: { a: n, b: 0 } })));
      const result = await validateAsync(input, p.list(p.list(row)), { concurrency, compile });
      expect(result).toMatchObject({ value: many(3, () => many(50, (n) => ({ tags: { a: n + 1, b: 1 } }))) });
      expect(count).toEqual({ live: 0, peak: concurrency, calls: 150 * 7 });
    });

    it("has no limit by default", async () => {
      const { count, giving } = counted();
      await validateAsync(many(300, Number), p.list(p.int({ validator: giving(() => true) })), { compile });
      expect(count.peak).toBe(300);
    });

    it("does not read the rows that wait", async () => {
      let read = 0;
      const rows = many(20, () => many(500, () => Object.defineProperty({}, "n", { get: () => ++read })));
      const schema = p.list(p.list(bean({ n: p.int({ validator: () => new Promise(() => {}) }) })));
      void validateAsync(rows, schema, { concurrency: 10, compile });
      await turn();
      expect(read).toBeLessThan(30);
    });

    it("starts nothing more once a validator has thrown", async () => {
      const validator = vi.fn(async (n) => {
        await turn();
        if (n === 0) throw new Error("The database is down");
      });
      const call = validateAsync(many(100, Number), p.list(p.int({ validator })), { concurrency: 2, compile });
      await expect(call).rejects.toThrow("The database is down");
      await turn().then(turn);
      expect(validator).toHaveBeenCalledTimes(2);
    });

    it("ends at a limit that a waiting row is past", async () => {
      const schema = p.list(p.list(p.int({ validator: turn })));
      const options = { concurrency: 1, limits: { items: 3 }, compile };
      expect(fieldsOf(await validateAsync([[1], [1], [1, 2, 3, 4]], schema, options))).toEqual([" limit.exceeded"]);
    });
  });

  describe("limits.values", () => {
    it.each([
      ["a bean", { a: 1, c: 1 }, bean({ a: p.int(), b: p.int(), d: p.int({ default: 1 }) }), 3],
      ["an inline bean", { a: 1 }, bean({ inner: bean({ a: p.int() }, { inline: true }) }), 2],
      ["rows", { rows: [{ a: 1 }, { a: 2 }] }, bean({ rows: p.list(bean({ a: p.int() })) }), 6],
      ["a map", { a: [1], b: [2, 3] }, p.map(p.list(p.int())), 6],
      ["p.any", { a: [1, { b: 2 }] }, p.any(), 5],
      ["p.json", { a: "[1,2]" }, bean({ a: p.json(p.list(p.int())) }), 4],
      ["the choice that passed", ["a", "b"], p.firstOf([p.list(p.int()), p.list(p.date()), p.list(p.string())]), 3],
    ])("counts the values of %s", (_, input, schema, values) => {
      expect(validate(input, schema, { limits: { values }, compile }).ok).toBe(true);
      expect(validate(input, schema, { limits: { values: values - 1 }, compile })).toMatchObject({
        status: 413,
        errors: [{ field: "", code: "limit.exceeded", params: { limit: "values", max: values - 1 } }],
      });
    });
  });

  describe("limits.errors", () => {
    const limited = (errors, more) => ({ limits: { errors }, compile, ...more });

    it("says so only if there are more errors than the limit", () => {
      expect(validate(["x", "y", 1], p.list(p.int()), limited(2))).not.toHaveProperty("truncated");
      expect(validate(["x", "y", "z"], p.list(p.int()), limited(2))).toMatchObject({ truncated: true });
    });

    it("runs no code past the first error that has no room", () => {
      const validator = vi.fn(() => false);
      const refused = p.int({ validator });
      const schema = bean({ a: p.list(p.map(refused)), b: refused, c: p.list(refused) });
      const result = validate({ a: many(50, () => ({ x: 1, y: 1 })), b: 1, c: [1] }, schema, limited(2));
      expect(fieldsOf(result)).toEqual(["a[0].x invalid.value", "a[0].y invalid.value"]);
      expect(validator).toHaveBeenCalledTimes(3);
    });

    it.each([undefined, 1, 4])("keeps the first errors, however late, at concurrency %s", async (concurrency) => {
      const validator = async (n) => {
        for (let waited = n; waited < 8; waited++) await turn();
        return false;
      };
      const input = [0, 1, "x", 3, "x", "x", "x", "x", 7];
      const result = await validateAsync(input, p.list(p.int({ validator })), limited(3, { concurrency }));
      expect(fieldsOf(result)).toEqual(["[0] invalid.value", "[1] invalid.value", "[2] invalid.format"]);
      expect(result).toMatchObject({ truncated: true });
    });

    it("still finds an error that is declared earlier but known later", () => {
      const schema = bean({ a: p.int({ mandatoryIf: "true" }), b: p.list(p.int()) });
      expect(fieldsOf(validate({ b: ["x", "x", "x"] }, schema, limited(2)))).toEqual([
        "a mandatory",
        "b[0] invalid.format",
      ]);
    });

    it("counts the items that it did not reach towards minItems", () => {
      const list = (minItems) => p.list(p.int(), { minItems, multiSelect: true });
      expect(fieldsOf(validate(["x", "x", 1, ""], list(3), limited(1)))).toEqual(["[0] invalid.format"]);
      expect(fieldsOf(validate(["x", "x", 1, ""], list(4), limited(1)))).toEqual([" list.too.short"]);
      const map = (minItems) => p.map(p.int(), { minItems });
      const entries = { a: "x", b: "x", c: 1, d: "" };
      expect(fieldsOf(validate(entries, map(3), limited(1)))).toEqual(["a invalid.format"]);
      expect(fieldsOf(validate(entries, map(4), limited(1)))).toEqual([" list.too.short"]);
    });

    it("does not count the errors of a choice that failed", () => {
      const schema = p.list(p.firstOf([p.list(p.int()), p.list(p.string())]));
      expect(validate([["a", "b", "c"], ["d"]], schema, limited(1))).toMatchObject({ ok: true });
    });
  });

  describe("a map's maxItems", () => {
    it.each(["1", ""])("comes before the validators of values such as %j", (text) => {
      const validator = vi.fn();
      const schema = p.map(p.string({ validator }), { maxItems: 2, key: p.string({ validator }) });
      expect(fieldsOf(validate({ a: text, b: text, c: text }, schema, { compile }))).toEqual([" list.too.long"]);
      expect(validator).not.toHaveBeenCalled();
    });

    it("does not count the entries that are left out", () => {
      const result = validate({ a: "1", b: "", c: "" }, p.map(p.int(), { maxItems: 1 }), { compile });
      expect(result).toMatchObject({ value: { a: 1 } });
    });
  });
});

it.each([0, 1.5, "2"])("refuses a concurrency of %j", (concurrency) => {
  expect(() => validate(1, p.int(), { concurrency: concurrency as number })).toThrow(
    new SchemaError('validate: "concurrency" must be a whole number, 1 or more, or Infinity.'),
  );
});
