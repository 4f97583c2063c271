import { bean, factory, p, SchemaError, urlencoded, validate, validateAsync } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf, resultOf } from "../../testing/outcome.ts";

describe("a bean's expressions", () => {
  const period = bean(
    {
      from: p.date({ attributeName: "period.start" }),
      to: p.date({ attributeName: "period.end", nullable: true }),
      n: p.int(),
    },
    {
      expressions: [
        {
          value: "bean.period.start < bean.period.end",
          field: "to",
          messageKey: "order",
          message: "{field} is too early",
        },
      ],
    },
  );

  it("read attributes, report on a param, and run beside other errors", () => {
    expect(resultOf({ from: "2024-02-01", to: "2024-01-01", n: "x" }, period).errors).toMatchObject([
      { field: "n" },
      { field: "to", path: ["to"], code: "order", message: "to is too early" },
    ]);
  });

  it("are skipped when an attribute that they read has failed", () => {
    expect(outcomeOf({ from: "2024-02-01", to: "x" }, period)).toEqual(errors("to: invalid.format"));
  });

  it("skip a lone comparison with a side missing or null, which is false inside a longer expression", () => {
    expect(resultOf({ from: "2024-02-01" }, period).ok).toBe(true);
    expect(resultOf({ from: "2024-02-01", to: null }, period).ok).toBe(true);
    expect(outcomeOf({}, bean({ a: p.int() }, { expressions: ["bean.a < 5 && true"] }))).toEqual(
      errors(": expression.failed"),
    );
  });

  it("read what passed in a nested bean that failed", () => {
    const schema = bean({ n: bean({ a: p.int(), b: p.int() }) }, { expressions: ["bean.n.a == 1"] });
    expect(outcomeOf({ n: { a: 2, b: "x" } }, schema)).toEqual(errors("n.b: invalid.format", ": expression.failed"));
    expect(outcomeOf({ n: { a: "x" } }, schema)).toEqual(errors("n.a: invalid.format"));
  });

  it("run in a partial call only if something that they read was sent", () => {
    const schema = bean({ a: p.int(), b: p.int(), c: p.int() }, { expressions: ["bean.a == 1 && bean.b == 1"] });
    expect(outcomeOf({ c: 1 }, schema, { partial: true })).toEqual({ c: 1 });
    expect(outcomeOf({ a: 1 }, schema, { partial: true })).toEqual(errors(": expression.failed"));
  });

  it("see locals, the call's time and the bean's functions, under `when`", () => {
    const schema = bean(
      { at: p.dateTime() },
      {
        functions: { year: (date) => date.getUTCFullYear() },
        expressions: [{ value: "bean.at|year == year(now())", when: "locals.strict" }],
      },
    );
    const verdict = (at, strict) =>
      resultOf({ at }, schema, { now: () => new Date("2030-06-01"), locals: { strict } }).ok;
    expect([
      verdict("2030-01-01T00:00Z", true),
      verdict("2029-01-01T00:00Z", true),
      verdict("2029-01-01T00:00Z", false),
    ]).toEqual([true, false, true]);
  });

  it("compare decimals and bigints as exact numbers", () => {
    const schema = bean({ low: p.decimal(), high: p.bigint() }, { expressions: ["bean.low < bean.high"] });
    expect(resultOf({ low: "9007199254740992.5", high: "9007199254740993" }, schema).ok).toBe(true);
    expect(resultOf({ low: "10.0", high: "9" }, schema).ok).toBe(false);
  });

  it.each([
    "bean[locals.name] == 1",
    "(locals.name ? bean : locals).a == 1",
    "[bean][0].a == 1",
    "{ inner: bean }.inner.a == 1",
    "first(bean) == 1",
    "size(bean) == 2",
  ])("see the whole bean where they take it whole: %s", (expression) => {
    const schema = bean({ a: p.int(), b: p.int() }, { expressions: [expression], functions: { first: ({ a }) => a } });
    expect(outcomeOf({ a: "1", b: "2" }, schema, { locals: { name: "a" } })).toEqual({ a: 1, b: 2 });
  });

  it("name a row's field with its index", () => {
    const row = bean({ a: p.int() }, { expressions: [{ value: "bean.a > 1", field: "a" }, "bean.a > 2"] });
    expect(outcomeOf(urlencoded("rows[3].a=1"), bean({ rows: p.list(row) }))).toEqual(
      errors("rows[3].a: expression.failed", "rows[3]: expression.failed"),
    );
  });

  it.each([
    ["p.lazy", (pair) => p.lazy(() => pair)],
    ["p.firstOf", (pair) => p.firstOf([p.int(), pair])],
    ["a union of other numbers", (pair) => p.union("type", { x: pair, y: bean({ a: p.int(), b: p.int() }) })],
  ])("compare decimals exactly behind %s", (_, around) => {
    const c = around(bean({ a: p.decimal(), b: p.decimal() }));
    const schema = bean({ c }, { expressions: ["bean.c.a <= bean.c.b"] });
    expect(resultOf({ c: { type: "x", a: "100", b: "20" } }, schema).ok).toBe(false);
    expect(resultOf({ c: { type: "x", a: "20", b: "100" } }, schema).ok).toBe(true);
  });

  it("are checked against a p.lazy when the bean is first used", () => {
    const schema = bean({ c: p.lazy(() => bean({ qty: p.int() })) }, { expressions: ["bean.c.qyt > 1"] });
    expect(() => validate({}, schema)).toThrow(/Did you mean "qty"/);
  });

  it.each([
    ["bean.day > '2020-01-01'", true],
    ["'2025-01-01' < bean.day", false],
    ["bean.day != '2024-12-25'", false],
    ["bean.day == '2024-12-25T00:00:00.000Z'", true],
    ["bean.day in ['2024-12-24', '2024-12-25']", true],
    ["bean.at == '2024-07-01T09:00'", true],
    ["bean.at == '2024-07-01T09:00Z'", false],
    ["bean.at >= '2024-07-01' && bean.at < '2024-07-02'", true],
    ["bean.time <= '09:30'", true],
    ["bean.time in ['09:00', '09:30']", true],
  ])("read quoted text beside a date or a time as one: %s", (expression, holds) => {
    const times = {
      day: p.date({ format: "dd/MM/yyyy" }),
      at: p.dateTime({ timeZone: "Europe/Oslo" }),
      time: p.time(),
    };
    const input = { day: "25/12/2024", at: "2024-07-01T07:00:00Z", time: "09:30" };
    expect(resultOf(input, bean(times, { expressions: [expression] })).ok).toBe(holds);
  });

  const params = {
    day: p.date(),
    price: p.decimal(),
    country: p.int({ attributeName: "countryId" }),
    items: p.list(bean({ qty: p.int(), cost: p.decimal() })),
    prices: p.map(p.decimal()),
    pay: p.union("type", { card: bean({ fee: p.decimal() }) }),
    extra: p.json(bean({ a: p.int() })),
  };

  it.each([
    ["bean.prize > 1", /reads "prize", which no param fills. Did you mean "price"\?/],
    ["bean.country > 1", /That param is bound to "countryId"/],
    ["bean.items[.qyt > 1]", /Did you mean "qty"/],
    ["bean.extra.b", /reads "b"/],
    ["bean.items.qty > 1", /list/],
    ["bean.price / 2 > 1", /arithmetic/i],
    ["bean.items[0].cost / 1", /arithmetic/i],
    ["bean.prices.eur / 1", /arithmetic/i],
    ["bean.pay.fee / 1", /arithmetic/i],
    ["bean.day > '2024-02-30'", /bean.day cannot be compared with "2024-02-30". Use ISO text/],
    ["price > 1", /price/],
    ["bean.price >", /bean: expression/],
    [{ value: "true", field: "countryId" }, /reports on "countryId", which is no param/],
    [{ field: "price" }, /needs its Jexl text/],
  ])("are checked where the bean is defined: %j", (expression, message) => {
    expect(() => bean(params, { expressions: [expression] })).toThrow(SchemaError);
    expect(() => bean(params, { expressions: [expression] })).toThrow(message);
  });

  it("may read any attribute of a factory's object", () => {
    const schema = bean(
      { qty: p.int() },
      { factory: factory({}, () => ({ stock: 3 })), expressions: ["bean.qty <= bean.stock"] },
    );
    expect(outcomeOf({ qty: "4" }, schema)).toEqual(errors(": expression.failed"));
  });

  it("cannot wait for a function", () => {
    const using = (later) => bean({}, { functions: { later }, expressions: ["later()"] });
    expect(() => using(async () => true)).toThrow(/returns a promise/);
    expect(() =>
      validate(
        {},
        using(() => Promise.reject(new Error())),
      ),
    ).toThrow(/returns a promise/);
  });
});

describe("a pattern in an expression", () => {
  it("does not match text that overflows its stack", () => {
    const schema = bean({ a: p.string() }, { expressions: ['bean.a =~ "((((((((a)|b)|c)|d)|e)|f)|g)|h)*"'] });
    expect(outcomeOf({ a: `${"a".repeat(1e6)}!` }, schema)).toEqual(errors(": expression.failed"));
  });
});

describe("mandatoryIf", () => {
  const mandatoryIf = "bean.delivery";
  const schema = bean({
    street: p.string({ mandatoryIf }),
    terms: p.checkbox({ mandatoryIf }),
    tags: p.list(p.string(), { separator: ",", mandatoryIf }),
    delivery: p.boolean(),
    n: p.int(),
  });

  it("makes a param mandatory by a later one's value, with its error in the declared place", () => {
    expect(outcomeOf({ delivery: "yes", street: " ", terms: "0", tags: ",", n: "x" }, schema)).toEqual(
      errors("street: mandatory", "terms: mandatory", "tags: mandatory", "n: invalid.format"),
    );
    expect(outcomeOf({ delivery: "no" }, schema)).toEqual({ terms: false, delivery: false });
    expect(resultOf({ delivery: "yes", street: "High St", terms: "on", tags: "a" }, schema).ok).toBe(true);
  });

  it.each(["tags[]=,", "tags=,&tags=,+,", "tags[3]=,"])("finds no item in %s", (tags) => {
    expect(outcomeOf(urlencoded(`delivery=1&street=a&terms=on&${tags}`), schema)).toEqual(errors("tags: mandatory"));
  });

  it("applies to a p.lazy", () => {
    const chain = bean({ more: p.boolean(), next: p.lazy(() => p.list(chain), { mandatoryIf: "bean.more" }) });
    expect(outcomeOf({ more: true, next: [{ more: true }] }, chain)).toEqual(errors("next[0].next: mandatory"));
    expect(outcomeOf({ more: false }, chain)).toEqual({ more: false });
  });

  it.each([
    ["null as JSON text", p.json(p.int(), { mandatoryIf: "true" }), " null "],
    ["null as an array of one", p.int({ mandatoryIf: "true" }), [null]],
    ["a list of gaps", p.list(p.int(), { mandatoryIf: "true" }), [undefined]],
  ])("takes %s for missing", (_, x, sent) => {
    expect(validate({ x: sent }, bean({ x }))).toMatchObject({ errors: [{ field: "x", code: "mandatory" }] });
  });

  it("sees the default of another conditional param, which is made once", () => {
    let made = 0;
    const b = p.int({ default: () => ++made, mandatoryIf: "bean.a" });
    const chained = bean({ a: p.boolean(), b, c: p.int({ mandatoryIf: "bean.b == 1" }) });
    expect(validate({}, chained).errors).toMatchObject([{ field: "c", code: "mandatory" }]);
    expect(validate({}, chained).value).toEqual({ b: 2 });
  });

  it("waits for another conditional param, and keeps its warnings and errors", async () => {
    const having = (validator) =>
      bean({
        inner: bean({
          a: p.string({ mandatoryIf: "false", validator }),
          b: p.int({ mandatoryIf: "bean.a != ''" }),
        }),
      });
    const input = { inner: { a: "", other: "x" } };
    const warned = await validateAsync(
      input,
      having(async (_, { addWarning }) => addWarning("a", "empty")),
    );
    expect(warned).toMatchObject({ value: { inner: { a: "" } }, warnings: [{ field: "inner.a", code: "empty" }] });
    const failed = await validateAsync(
      input,
      having(async () => "empty"),
    );
    expect(failed.errors).toMatchObject([{ field: "inner.a", code: "empty" }]);
  });

  it("is skipped when what it reads has failed", () => {
    expect(outcomeOf({ delivery: "maybe" }, schema)).toEqual(errors("delivery: invalid.format"));
  });
});
