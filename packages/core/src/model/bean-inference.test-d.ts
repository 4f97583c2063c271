import { bean, factory, inject, p, parse, type InferInput } from "parambind";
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

  it("is optional throughout once it is partial, also as a row", () => {
    const user = bean({ name: p.string({ mandatory: true }), address: bean({ zip: p.int({ mandatory: true }) }) });
    const patch = user.partial().extend({ news: p.checkbox() }).omit("name");
    type Patch = { address?: { zip?: number }; news?: boolean };
    expectTypeOf(parse({}, patch)).toEqualTypeOf<Patch>();
    expectTypeOf(parse({}, p.list(patch, { mandatory: true }))).toEqualTypeOf<Patch[]>();
    expectTypeOf<InferInput<typeof patch>>().toEqualTypeOf<Patch>();
    expectTypeOf(parse({}, patch.with({ partial: false })).news).toEqualTypeOf<boolean>();
    bean(user.params, {
      partial: true,
      validator: ({ name }) => void expectTypeOf(name).toEqualTypeOf<string | undefined>(),
      transform: ({ name }) => expectTypeOf(name).toEqualTypeOf<string | undefined>(),
    });
  });

  it("gives its params, and takes those of another bean", () => {
    const paging = bean({ page: p.int({ default: 1 }), params: p.string() });
    const search = bean({ q: p.string({ mandatory: true }), page: p.string() });
    type Both = { q: string; page: number; params?: string };
    expectTypeOf(parse({}, search.extend(paging))).toEqualTypeOf<Both>();
    expectTypeOf(parse({}, search.extend(paging.params))).toEqualTypeOf<Both>();
    expectTypeOf(parse({}, search.params.q.with({ mandatory: false }))).toEqualTypeOf<string | undefined>();
    // @ts-expect-error -- no bean
    search.extend(p.int());
  });

  it("is never sure of a param with when", () => {
    const when = "bean.company";
    const schema = bean({
      company: p.checkbox(),
      vatId: p.string({ mandatory: true, when }),
      exempt: p.checkbox({ when }),
      rate: p.int({ default: 19 }).with({ when }).with({ label: "Rate" }),
      office: bean({ city: p.string({ mandatory: true }) }, { inline: true, when }),
    });
    type Conditional = { vatId?: string; exempt?: boolean; rate?: number };
    expectTypeOf(parse({}, schema)).branded.toEqualTypeOf<
      Conditional & { company: boolean; office?: { city: string } }
    >();
    expectTypeOf<InferInput<typeof schema>>().branded.toEqualTypeOf<
      Conditional & { company?: boolean; city?: string }
    >();
  });

  it("has any other key with unknown: keep", () => {
    const open = bean({ id: p.int({ mandatory: true }) }, { unknown: "keep" }).extend({ n: p.int() });
    expectTypeOf(parse({}, open)).toEqualTypeOf<{ id: number; n?: number } & Record<string, unknown>>();
    expectTypeOf(parse({}, open.with({ unknown: "reject" }))).toEqualTypeOf<{ id: number; n?: number }>();
    expectTypeOf<{ id: 1; other: [] }>().toExtend<InferInput<typeof open>>();
    expectTypeOf<InferInput<typeof open>["other"]>().toBeUnknown();
    expectTypeOf<{ other: [] }>().not.toExtend<InferInput<typeof open>>();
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
