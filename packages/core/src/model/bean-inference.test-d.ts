import { bean, factory, inject, p, parse } from "parambind";
import { describe, expectTypeOf, it } from "vitest";

class User {
  id = 0;
  name = "";
}

describe("a bean's type", () => {
  it("follows attributeName and dotted names", () => {
    const schema = bean({
      email: p.email({ mandatory: true, attributeName: "emailAddress" }),
      country: p.int({ attributeName: "country.id" }),
      "address.city": p.string(),
      "address[geo][lat]": p.number({ mandatory: true }),
      "tags[]": p.list(p.string()),
      "hosts[example.org].port": p.int(),
    });
    expectTypeOf(parse({}, schema)).toEqualTypeOf<{
      emailAddress: string;
      country?: { id?: number };
      address: { city?: string; geo: { lat: number } };
      tags?: string[];
      hosts?: { "example.org"?: { port?: number } };
    }>();
  });

  it("has a nested bean only if it is mandatory or inline", () => {
    const inner = { n: p.int({ mandatory: true }) };
    const schema = bean({ a: bean(inner), b: bean(inner, { mandatory: true }), c: bean(inner, { inline: true }) });
    expectTypeOf(parse({}, schema)).toEqualTypeOf<{ a?: { n: number }; b: { n: number }; c: { n: number } }>();
  });

  it("is the entity's, with type, factory or inject", () => {
    const params = { name: p.string() };
    const load = factory({ userId: p.int({ mandatory: true }) }, async (values) => {
      expectTypeOf(values).toEqualTypeOf<{ userId: number }>();
      return values.userId ? new User() : null;
    });
    expectTypeOf(parse({}, bean(params, { type: User }))).toEqualTypeOf<User>();
    expectTypeOf(parse({}, bean(params, { factory: load }), { partial: true })).toEqualTypeOf<User>();
    expectTypeOf(parse({}, bean(params, { factory: inject<User>("beans/user") }))).toEqualTypeOf<User>();
    expectTypeOf(parse({}, bean(params).with({ factory: load }))).toEqualTypeOf<User>();
  });

  it("shows transient params to its validator, and not to its transform", () => {
    const schema = bean(
      { a: p.int({ mandatory: true }), b: p.int({ transient: true }) },
      {
        validator: (value) => void expectTypeOf(value).toEqualTypeOf<{ a: number; b?: number }>(),
        transform(value) {
          expectTypeOf(value).toEqualTypeOf<{ a: number }>();
          return value.a;
        },
      },
    );
    expectTypeOf(parse({}, schema)).toEqualTypeOf<number>();
  });

  it("follows extend, pick and omit, also after with", () => {
    const base = bean({ a: p.int({ mandatory: true }), b: p.string() }).with({ unknown: "reject" });
    expectTypeOf(parse({}, base.extend({ b: p.int(), c: p.checkbox() }))).toEqualTypeOf<{
      a: number;
      b?: number;
      c: boolean;
    }>();
    expectTypeOf(parse({}, base.pick("a"))).toEqualTypeOf<{ a: number }>();
    expectTypeOf(parse({}, base.omit("a"))).toEqualTypeOf<{ b?: string }>();
    // @ts-expect-error -- no such param
    base.pick("c");
  });
});
