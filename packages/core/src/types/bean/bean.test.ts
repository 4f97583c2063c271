import { bean, factory, inject, p, SchemaError, urlencoded, validate, ValidationException } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../../testing/outcome.ts";

describe("attributes", () => {
  it("go to any depth, through objects that are made only when something is put in them", () => {
    const schema = bean({ a: p.int({ attributeName: "x.y.a" }), b: p.int({ attributeName: "x.b" }), "c[d]": p.int() });
    expect(outcomeOf({ a: "1", b: "2", "c.d": "3" }, schema)).toStrictEqual({ x: { y: { a: 1 }, b: 2 }, c: { d: 3 } });
    expect(outcomeOf({ b: "2" }, schema)).toStrictEqual({ x: { b: 2 } });
    expect(outcomeOf({}, schema)).toStrictEqual({});
  });

  it("may be named like a member of Object.prototype", () => {
    expect(outcomeOf({ a: "1" }, bean({ a: p.int({ attributeName: "toString.valueOf" }), b: p.int() }))).toEqual({
      toString: { valueOf: 1 },
    });
  });
});

describe("an inline bean", () => {
  const address = bean({ city: p.string({ mandatory: true }), zip: p.int({ default: 1 }) }, { inline: true });
  const schema = bean({ name: p.string(), address }, { unknown: "reject" });

  it("reads its params at the enclosing level", () => {
    expect(outcomeOf(urlencoded("name=Ann&city=Oslo"), schema)).toEqual({
      name: "Ann",
      address: { city: "Oslo", zip: 1 },
    });
  });

  it("is always present, and names its errors at that level", () => {
    expect(outcomeOf({ address: { city: "Oslo" } }, schema)).toEqual(
      errors("city: mandatory", "address: param.unknown"),
    );
  });
});

describe("copies", () => {
  const base = bean(
    { a: p.int({ mandatory: true }), b: p.int(), c: p.int() },
    {
      expressions: ["bean.a != 0", { value: "bean.a != bean.b", field: "b" }],
      validator: ({ a }) => a !== 9 || "nine",
    },
  );

  it("with() changes options and leaves the original", () => {
    const age = p.int({ minValue: 18 });
    expect(outcomeOf("5", age.with({ minValue: undefined }))).toBe(5);
    expect(outcomeOf("5", age)).toEqual(errors(": number.too.low"));
    expect(Object.isFrozen(age)).toBe(true);
  });

  it("extend() replaces and adds params, and adds to the checks", () => {
    const larger = base.extend(
      { c: p.string(), d: p.int() },
      { expressions: ["bean.d != 0"], validator: () => "also" },
    );
    expect(outcomeOf({ a: 9, b: 9, c: "x", d: 0 }, larger, { allErrors: true })).toEqual(
      errors("b: expression.failed", ": expression.failed", ": nine", ": also"),
    );
  });

  it("pick() and omit() keep the expressions that need no other params", () => {
    expect(outcomeOf({ a: 1, b: 1, c: 1 }, base.pick("a", "c"))).toEqual({ a: 1, c: 1 });
    expect(outcomeOf({ a: 0 }, base.omit("b"))).toEqual(errors(": expression.failed"));
    expect(outcomeOf({ a: 1, b: 1 }, base.omit("c"))).toEqual(errors("b: expression.failed"));
  });
});

describe("a mistake in a schema", () => {
  it.each([
    [() => p.string({ minLenght: 2 }), 'p.string: unknown option "minLenght". Did you mean "minLength"?'],
    [() => p.string({ required: true }), 'p.string: unknown option "required". Did you mean "mandatory"?'],
    [() => p.map(p.string(), p.int()), "p.map: a param was given in place of the options."],
    [() => p.int({ mandatory: "yes" }), 'p.int: "mandatory" must be true or false.'],
    [() => p.int(5), "p.int: options must be an object."],
    [() => p.int({ mandatory: true, default: 1 }), 'never uses its "default"'],
    [() => p.list(p.int(), { minItems: 2, maxItems: 1 }), "Are they swapped?"],
    [() => p.list(p.int(), { multiSelect: true, default: [] }), 'takes no "default"'],
    [() => p.list(p.int), "p.list: the item is not a param. It is a function: call the builder"],
    [() => p.map(p.int(), { key: bean({}) }), '"key" must be a string param'],
    [() => p.union("type", {}), "p.union takes a name and beans"],
    [() => p.union("type", { a: p.int() }), '"a" must be a bean'],
    [() => p.firstOf([]), "p.firstOf takes a list"],
    [() => p.lazy(p.int()), "p.lazy takes a function"],
    [() => bean(p.int()), "must be an object of params"],
    [() => bean({ a: "text" }), 'bean: "a" is not a param'],
    [() => bean({ a: p.int(), b: p.int({ attributeName: "a" }) }), 'params "a" and "b" are both bound to "a"'],
    [() => bean({ "a.b": p.int(), c: p.int({ attributeName: "a" }) }), 'params "a.b" and "c" are both bound to "a"'],
    [() => bean({ a: p.int({ attributeName: "x..y" }) }), "an attribute with an empty name"],
    ...["__proto__.x", "a.constructor", "prototype"].map((attributeName) => [
      () => bean({ a: p.int({ attributeName }) }),
      "could reach a prototype",
    ]),
    [() => bean({ a: p.int({ mandatoryIf: "bean.b" }) }), 'mandatoryIf of "a"'],
    [() => bean({ a: bean({}, { inline: true, mandatoryIf: "true" }) }), "is inline, so always present"],
    [() => bean({ name: p.int() }).pick("nane"), 'there is no param "nane". Did you mean "name"?'],
    [() => bean({ admin: p.boolean() }).omit(["admin"]), "give each name as an argument"],
    [() => bean({ name: p.string() }).pick({ name: true }), "give each name as an argument"],
    [() => validate({}, bean({}), { catalogues: { mandatory: "x" } }), '"catalogues" must be texts by locale'],
    [() => bean({}, { factory: () => ({}) }), "made by factory() or inject()"],
    [() => factory({}), "must be a function"],
    [() => inject(Date), "the name must be a string"],
    [() => validate(bean({}), {}), "The schema is not a param"],
    [() => validate({}, bean({}), { allerrors: true }), 'Did you mean "allErrors"?'],
    [() => validate({}, bean({}), { limits: { errors: 0 } }), '"limits" must be'],
    [() => new ValidationException([]), "at least one"],
    [() => new ValidationException("a", "b", { status: 200 }), "from 400 to 599"],
  ])("is a SchemaError that says so: %#", (define, message) => {
    expect(define).toThrow(SchemaError);
    expect(define).toThrow(message);
  });
});
