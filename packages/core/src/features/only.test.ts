import { describe, expect, it, vi } from "vitest";
import { bean, factory, p, SchemaError, validate, ValidationException } from "../index.ts";

describe.each([true, false])("only, with compile: %s", (compile) => {
  function errorsOf(input, schema, only, options = {}) {
    const result = validate(input, schema, { only, compile, ...options });
    return result.ok ? [] : result.errors.map(({ field, code }) => `${field} ${code}`);
  }
  const line = bean({ qty: p.int({ minValue: 1 }), sku: p.string({ mandatory: true }) });
  const order = bean({
    name: p.string({ mandatory: true }),
    "to.city": p.string({ mandatory: true }),
    lines: p.list(line),
  });

  it.each([
    [[], []],
    [["name"], ["name mandatory"]],
    [["to"], ["to.city mandatory"]],
    [["lines[7]"], ["lines[7].qty number.too.low", "lines[7].sku mandatory"]],
    [
      ["lines.7.qty", "to[city]"],
      ["to.city mandatory", "lines[7].qty number.too.low"],
    ],
    [["lines[2].qty"], []],
  ])("reports the errors at or under %j", (only, errors) => {
    expect(errorsOf({ "lines[2].qty": "1", "lines[7].qty": "0" }, order, only)).toEqual(errors);
  });

  it("gives no value, and writes nothing", () => {
    const stored = { a: 1, b: 1 };
    const schema = bean({ a: p.int(), b: p.int() }, { factory: factory({}, () => stored) });
    expect(validate({ a: "2", b: "2" }, schema, { only: ["a"], compile })).toEqual({ ok: true, warnings: [] });
    expect(validate({ a: "2", b: "x" }, schema, { only: ["a"], compile })).toEqual({ ok: true, warnings: [] });
    expect(stored).toEqual({ a: 1, b: 1 });
  });

  it("binds the other fields, for conditions and expressions", () => {
    const schema = bean(
      {
        company: p.checkbox(),
        vatId: p.string({ mandatoryIf: "bean.company" }),
        from: p.int(),
        to: p.int(),
        n: p.int(),
      },
      { expressions: [{ value: "bean.from < bean.to", field: "to" }, "bean.from < 0"] },
    );
    expect(errorsOf({ company: "on", from: "2", to: "1", n: "x" }, schema, ["vatId", "to"])).toEqual([
      "vatId mandatory",
      "to expression.failed",
    ]);
  });

  it("runs only the validators of these fields, and keeps only their warnings", () => {
    const validator = vi.fn((_, { field, addWarning }) => ["a", "b"].forEach((on) => addWarning(on, field)));
    const schema = bean({ a: p.int({ validator }), b: p.list(p.int({ validator }), { validator }) }, { validator });
    const { warnings } = validate({ a: 1, b: [1] }, schema, { only: ["a"], compile });
    expect(validator).toHaveBeenCalledOnce();
    expect(warnings).toMatchObject([{ field: "a", code: "a" }]);
  });

  it("gives a transform no value that its validator has not seen", () => {
    const schema = bean({ a: p.int(), b: p.string({ validator: URL.canParse, transform: (text) => new URL(text) }) });
    expect(errorsOf({ a: 1, b: "no URL" }, schema, ["a"])).toEqual([]);
  });

  it("does not count other errors towards the limit", () => {
    const input = { lines: [{ qty: 0 }, { qty: 0 }, { qty: 1 }] };
    const result = validate(input, order, { only: ["lines[2]"], limits: { errors: 1 }, compile });
    expect(result).toMatchObject({ errors: [{ field: "lines[2].sku" }] });
    expect(result).not.toHaveProperty("truncated");
  });

  it("reports a factory's refusal, and then runs no validator", () => {
    const validator = vi.fn();
    const forbid = () => {
      throw new ValidationException("", "forbidden", { status: 403 });
    };
    const shop = bean({}, { factory: factory({ id: p.int() }, forbid) });
    const schema = bean({ shop, email: p.string({ validator }) });
    expect(errorsOf({ "shop.id": "1", email: "a" }, schema, ["email"])).toEqual(["shop forbidden"]);
    expect(validator).not.toHaveBeenCalled();
  });

  it("checks a factory's params, and reports them where the fields need its object", () => {
    const load = vi.fn(() => ({}));
    const shop = bean(
      { name: p.string() },
      { factory: factory({ id: p.int({ validator: () => "not.yours" }) }, load) },
    );
    const schema = bean({ shop, email: p.string() });
    expect(errorsOf({ "shop.id": "1" }, schema, ["shop.name"])).toEqual(["shop.id not.yours"]);
    expect(errorsOf({ "shop.id": "1" }, schema, ["email"])).toEqual([]);
    expect(load).not.toHaveBeenCalled();
  });

  it("reports input that is past a limit, or cannot be read at all", () => {
    expect(errorsOf({ lines: [{ qty: 1 }, { qty: 1 }] }, order, ["name"], { limits: { items: 1 } })).toEqual([
      " limit.exceeded",
    ]);
    expect(errorsOf("text", order, ["name"])).toEqual([" invalid.format"]);
  });

  it("refuses a field that the schema lacks", () => {
    expect(() => errorsOf({}, order, ["nmae"])).toThrow(
      new SchemaError('"only" names "nmae", which is no field of the schema. Did you mean "name"?'),
    );
    expect(() => errorsOf({}, order, ["lines[0].price"])).toThrow(SchemaError);
    expect(() => errorsOf({}, order, "name")).toThrow('"only" must be a list of fields, such as ["email", "lines[0]"]');
  });
});
