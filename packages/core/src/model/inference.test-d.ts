import { configure, defineType, p, bean, parse, parseAsync, validate } from "parambind";
import type { Context, FieldError, Infer, InferInput, InferPartial, SchemaOf } from "parambind";
import { describe, expectTypeOf, it } from "vitest";

describe("a param's type", () => {
  it("is that of its builder", () => {
    enum Colour {
      Red,
      Green,
    }
    const all = bean({
      string: p.string(),
      email: p.email(),
      url: p.url(),
      uuid: p.uuid(),
      ip: p.ip(),
      int: p.int(),
      bigint: p.bigint(),
      number: p.number(),
      decimal: p.decimal(),
      boolean: p.boolean(),
      checkbox: p.checkbox(),
      listed: p.enum(["a", "b"]),
      colour: p.enum(Colour),
      date: p.date(),
      dateTime: p.dateTime(),
      time: p.time(),
      file: p.file(),
      any: p.any(),
    });
    expectTypeOf(parse({}, all)).toEqualTypeOf<{
      string?: string;
      email?: string;
      url?: string;
      uuid?: string;
      ip?: string;
      int?: number;
      bigint?: bigint;
      number?: number;
      decimal?: string;
      boolean?: boolean;
      checkbox: boolean;
      listed?: "a" | "b";
      colour?: Colour;
      date?: Date;
      dateTime?: Date;
      time?: string;
      file?: File;
      any?: unknown;
    }>();
  });

  it("follows mandatory, default, nullable and transient", () => {
    const schema = bean({
      a: p.int({ mandatory: true }),
      b: p.int({ mandatory: false }),
      c: p.int({ default: 1 }),
      d: p.date({ default: () => new Date() }),
      e: p.int({ nullable: true }),
      f: p.int({ nullable: true, default: null }),
      g: p.int({ mandatory: true, transient: true }),
      h: p.enum(["a", "b"], { default: "a" }),
      i: p.list(p.int(), { default: [] }),
      j: p.int({ mandatoryIf: "bean.a > 1" }),
    });
    expectTypeOf(parse({}, schema)).toEqualTypeOf<{
      a: number;
      b?: number;
      c: number;
      d: Date;
      e?: number | null;
      f: number | null;
      h: "a" | "b";
      i: number[];
      j?: number;
    }>();
  });

  it("is optional where an option is not known to make it present", () => {
    const schemaOf = (size: number | undefined, strict: true | undefined, hidden: boolean) =>
      bean({
        a: p.int({ default: size }),
        b: p.int({ mandatory: strict, minValue: 1 }),
        c: p.int({ mandatory: true, transient: hidden }),
        d: p.int({ default: 1 }).with({ default: size }),
        e: p.string({ transform: (text) => text.length, default: size }),
        f: p.int({ default: size ?? 1 }),
      });
    expectTypeOf(parse({}, schemaOf(1, true, false))).toEqualTypeOf<{
      a?: number;
      b?: number;
      c?: number;
      d?: number;
      e?: number;
      f: number;
    }>();
  });

  it("is the transform's result, awaited, or its default", () => {
    const schema = bean({
      a: p.string({ mandatory: true, transform: (text) => text.length }),
      b: p.string({ transform: async (text) => [text] }),
      c: p.string({ transform: (text) => text.length, default: 0 }),
      d: p.string({ transform: (text) => JSON.parse(text) }),
      e: p.string({ transform: (text): unknown => text }),
    });
    const value = parse({}, schema);
    expectTypeOf(value.a).toEqualTypeOf<number>();
    expectTypeOf(value.b).toEqualTypeOf<string[] | undefined>();
    expectTypeOf(value.c).toEqualTypeOf<number>();
    expectTypeOf(value.d).toBeAny();
    expectTypeOf(value.e).toBeUnknown();
  });

  it("is given to validators and transforms, with the context", () => {
    p.date({
      validator: [
        (value, context) => void expectTypeOf([value, context] as const).toEqualTypeOf<readonly [Date, Context]>(),
      ],
      transform: (value) => expectTypeOf(value).toEqualTypeOf<Date>(),
    });
    bean({ n: p.list(p.int(), { validator: (value) => void expectTypeOf(value).toEqualTypeOf<number[]>() }) });
  });

  it("changes with .with, which keeps what it does not name", () => {
    const name = p.string({ attributeName: "user.name", nullable: true });
    expectTypeOf(parse({}, bean({ n: name.with({ mandatory: true, minLength: 1 }) }))).toEqualTypeOf<{
      user: { name: string | null };
    }>();
    expectTypeOf(parse({}, bean({ n: p.int({ mandatory: true }).with({ mandatory: false }) }))).toEqualTypeOf<{
      n?: number;
    }>();
  });

  it("takes a default of the transform's type in .with", () => {
    const length = p.string({ transform: (text) => text.length });
    expectTypeOf(parse(undefined, length.with({ default: 0 }))).toEqualTypeOf<number>();
  });

  it("takes a default of a type parameter", () => {
    const sortBy = <Key extends string>(keys: readonly Key[], usual: Key) => p.enum(keys, { default: usual });
    expectTypeOf(parse(undefined, sortBy(["name", "price"], "name"))).toEqualTypeOf<"name" | "price">();
  });

  it("is a custom type's result", () => {
    const link = defineType({ name: "link", convert: (text) => (text ? new URL(text) : undefined) });
    expectTypeOf(parse({}, bean({ a: link({ mandatory: true, typeValidator: false }) }))).toEqualTypeOf<{ a: URL }>();
  });

  it("includes undefined as a whole schema, unless something is always there", () => {
    expectTypeOf(parse("1", p.int())).toEqualTypeOf<number | undefined>();
    expectTypeOf(parse("1", p.int({ mandatory: true }))).toEqualTypeOf<number>();
    expectTypeOf(parse("1", p.checkbox())).toEqualTypeOf<boolean>();
  });
});

describe("a container's type", () => {
  it("holds its items' types", () => {
    const schema = bean({
      list: p.list(p.int({ nullable: true })),
      roles: p.list(p.enum(["a", "b"]), { multiSelect: true }),
      rows: p.list(bean({ sku: p.string({ mandatory: true }) }), { mandatory: true }),
      map: p.map(p.boolean(), { key: p.string({ maxLength: 3 }) }),
      either: p.firstOf([p.int(), p.date()]),
      json: p.json(bean({ n: p.int() }), { mandatory: true }),
    });
    expectTypeOf(parse({}, schema)).toEqualTypeOf<{
      list?: (number | null)[];
      roles: ("a" | "b")[];
      rows: { sku: string }[];
      map?: Record<string, boolean>;
      either?: number | Date;
      json: { n?: number };
    }>();
  });

  it("is a discriminated union for p.union", () => {
    const pay = p.union("type", { card: bean({ cvc: p.string({ mandatory: true }) }), cash: bean({}) });
    expectTypeOf(parse({}, pay)).toEqualTypeOf<{ type: "card"; cvc: string } | { type: "cash" }>();
  });

  it("is a variant's instance or its transform's result for p.union", () => {
    class Card {
      private readonly checked = false;
    }
    const pay = p.union("type", { card: bean({}, { type: Card }), cash: bean({}, { transform: () => new Date() }) });
    expectTypeOf(parse({}, pay)).toEqualTypeOf<({ type: "card" } & Card) | Date>();
  });

  it("has a variant of any name with otherwise, and is always there when it is inline", () => {
    const paid = bean({ sum: p.int({ mandatory: true }) });
    const event = p.union("type", { paid }, { otherwise: bean({ id: p.int() }) });
    type Event = { type: "paid"; sum: number } | { type: string; id?: number };
    expectTypeOf(parse({}, event)).toEqualTypeOf<Event>();
    expectTypeOf<InferInput<typeof event>>().toEqualTypeOf<Event>();

    const gift = p.union("gift", { true: paid, false: bean({}) }, { inline: true });
    const order = bean({ gift, later: p.union("v", { 1: bean({}) }).with({ inline: true }) });
    expectTypeOf(parse({}, order)).toEqualTypeOf<{
      gift: { gift: "true"; sum: number } | { gift: "false" };
      later: { v: "1" };
    }>();
    expectTypeOf<InferInput<typeof order>>().toEqualTypeOf<
      { gift: "true" | true; sum: number; v: "1" | 1 } | { gift?: "false" | false; v: "1" | 1 }
    >();
  });

  it("can be recursive, with an annotation that is checked", () => {
    interface Tree {
      name: string;
      children?: Tree[];
    }
    const tree: SchemaOf<Tree> = bean({ name: p.string({ mandatory: true }), children: p.list(p.lazy(() => tree)) });
    expectTypeOf(parse({}, tree)).toEqualTypeOf<Tree>();
    expectTypeOf(parse({}, bean({ tree }))).toEqualTypeOf<{ tree?: Tree }>();
    // @ts-expect-error -- name is optional here
    const wrong: SchemaOf<Tree> = bean({ name: p.string(), children: p.list(p.lazy(() => wrong)) });
  });
});

describe("a call's type", () => {
  const user = bean({
    name: p.string({ mandatory: true }),
    "address.city": p.string({ default: "Oslo" }),
    prefs: bean({ news: p.checkbox() }, { mandatory: true }),
    rows: p.list(bean({ qty: p.int({ mandatory: true }) })),
  });

  it("narrows on ok", () => {
    const result = validate({}, user);
    if (result.ok) expectTypeOf(result.value).toEqualTypeOf<Infer<typeof user>>();
    else expectTypeOf(result.errors).toEqualTypeOf<readonly FieldError[]>();
    expectTypeOf(parseAsync({}, user)).toEqualTypeOf<Promise<Infer<typeof user>>>();
  });

  it("is optional throughout with partial, except inside a list", () => {
    expectTypeOf<InferPartial<typeof user>>().toEqualTypeOf<{
      name?: string;
      address?: { city?: string };
      prefs?: { news?: boolean };
      rows?: { qty: number }[];
    }>();
    expectTypeOf(parse({}, user, { partial: true })).toEqualTypeOf<InferPartial<typeof user>>();
    expectTypeOf(parse({}, user, { partial: Math.random() > 0.5 })).toEqualTypeOf<InferPartial<typeof user>>();
    expectTypeOf(parse({}, user, { locale: "de" })).toEqualTypeOf<Infer<typeof user>>();
  });

  it("keeps a path param, a header or a cookie with partial", () => {
    const update = bean({
      id: p.int({ mandatory: true, source: "path" }),
      version: p.int({ source: "header" }).with({ mandatory: true }),
      theme: p.string({ default: "light", source: ["query", "cookie"] }),
      page: p.int({ mandatory: true, source: "query" }),
      auth: bean({ token: p.string({ mandatory: true }) }, { inline: true, source: "header" }),
    });
    expectTypeOf(parse({}, update, { partial: true })).toEqualTypeOf<{
      id: number;
      version: number;
      theme: string;
      page?: number;
      auth: { token: string };
    }>();
  });

  it("includes undefined with partial, unless the schema is a bean or a union", () => {
    const ids = p.list(p.int(), { mandatory: true });
    expectTypeOf(parse(undefined, ids, { partial: true })).toEqualTypeOf<number[] | undefined>();
    expectTypeOf(parse(undefined, p.checkbox(), { partial: true })).toEqualTypeOf<boolean | undefined>();
    expectTypeOf(parse({}, p.union("type", { a: bean({}) }), { partial: true })).toEqualTypeOf<{ type: "a" }>();
  });

  it("follows a configured partial, unless the call says otherwise", () => {
    const patches = configure({ partial: true });
    expectTypeOf(patches.parse({}, user)).toEqualTypeOf<InferPartial<typeof user>>();
    expectTypeOf(patches.parse({}, user, { partial: false })).toEqualTypeOf<Infer<typeof user>>();
  });
});

describe("an option that does not fit", () => {
  it("fails to compile", () => {
    // @ts-expect-error -- misspelt
    p.string({ minLenght: 2 });
    // @ts-expect-error -- misspelt, beside an option that is inferred
    p.string({ mandatory: true, minLenght: 2 });
    // @ts-expect-error -- a rule of another type
    p.int({ minLength: 2 });
    // @ts-expect-error -- not a boolean
    p.int({ mandatory: "yes" });
    // @ts-expect-error -- not of the param's type
    p.int({ default: "1" });
    // @ts-expect-error -- not a member
    p.enum(["a", "b"], { default: "c" });
    // @ts-expect-error -- a checkbox has none
    p.checkbox({ default: true });
    // @ts-expect-error -- its type would still say that the list is always there
    p.list(p.int(), { multiSelect: true }).with({ multiSelect: false });
    // @ts-expect-error -- no such option
    p.boolean({ trim: true });
    // @ts-expect-error -- a validator of another type
    p.int({ validator: (text: string) => text !== "" });
    // @ts-expect-error -- a builder, not a param
    bean({ name: p.string });
    // @ts-expect-error -- misspelt
    bean({}, { expresions: [] });
    // @ts-expect-error -- misspelt
    validate({}, p.int(), { partail: true });
  });
});
