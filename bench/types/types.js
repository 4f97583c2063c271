// For each type: the `n`th thing `sent`, its `value` where that differs, something `wrong`, and each library's schema.
// Where ours converts, so do the peers, with the plainest code that gives the same value.
const two = (n) => String(n).padStart(2, "0");
const day = (n) => `2024-${two(1 + (n % 12))}-${two(1 + (n % 28))}`;
const clock = (n) => `${two(4 + (n % 20))}:${two(n % 60)}:30`;
const hex = (n) => n.toString(16).padStart(2, "0");
const toDate = (text) => new Date(text);

const COLOURS = ["red", "green", "blue", "black"];
const SKU = /^[A-Z]{3}-[0-9]{4}$/;
const DIGITS = /^-?[0-9]+$/;
const MONEY = /^-?[0-9]+(?:\.[0-9]{1,2})?$/;

export const types = {
  string: {
    sent: (n) => `Customer ${n}`,
    wrong: "a",
    parambind: (p) => p.string({ minLength: 2, maxLength: 40 }),
    zod: (z) => z.string().min(2).max(40),
    sury: (S) => S.string.with(S.minLength, 2).with(S.maxLength, 40),
    valibot: (v) => v.pipe(v.string(), v.minLength(2), v.maxLength(40)),
  },
  match: {
    sent: (n) => `ABC-${1000 + n}`,
    wrong: "abc",
    parambind: (p) => p.string({ match: SKU }),
    zod: (z) => z.string().regex(SKU),
    sury: (S) => S.string.with(S.pattern, SKU),
    valibot: (v) => v.pipe(v.string(), v.regex(SKU)),
  },
  email: {
    sent: (n) => `ada.lovelace${n}@example.org`,
    wrong: "ada@",
    parambind: (p) => p.email(),
    zod: (z) => z.email(),
    sury: (S) => S.email,
    valibot: (v) => v.pipe(v.string(), v.email()),
  },
  url: {
    sent: (n) => `https://www.example.org/products/${n}?ref=home`,
    wrong: "example",
    parambind: (p) => p.url(),
    zod: (z) => z.url(),
    sury: (S) => S.httpUrl,
    valibot: (v) => v.pipe(v.string(), v.url()),
  },
  uuid: {
    sent: (n) => `3f2b8c${hex(n)}-9d4a-4e6f-8a7b-1c2d3e4f5a${hex(n)}`,
    wrong: "3f2b",
    parambind: (p) => p.uuid(),
    zod: (z) => z.guid(),
    sury: (S) => S.uuid,
    valibot: (v) => v.pipe(v.string(), v.uuid()),
  },
  ipv4: {
    sent: (n) => `192.0.2.${n}`,
    wrong: "192.0.2.256",
    parambind: (p) => p.ip({ version: 4 }),
    zod: (z) => z.ipv4(),
    sury: (S) => S.ipv4,
    valibot: (v) => v.pipe(v.string(), v.ipv4()),
  },
  ipv6: {
    sent: (n) => `2001:db8::8a2e:${hex(n)}`,
    wrong: "2001::db8::1",
    parambind: (p) => p.ip({ version: 6 }),
    zod: (z) => z.ipv6(),
    sury: (S) => S.ipv6,
    valibot: (v) => v.pipe(v.string(), v.ipv6()),
  },
  int: {
    sent: (n) => 1 + n,
    wrong: 0,
    parambind: (p) => p.int({ minValue: 1, maxValue: 999 }),
    zod: (z) => z.int().min(1).max(999),
    sury: (S) => S.int32.with(S.gte, 1).with(S.lte, 999),
    valibot: (v) => v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(999)),
  },
  "number-text": {
    sent: (n) => `${n}.25`,
    value: Number,
    wrong: "-1",
    parambind: (p) => p.number({ minValue: 0 }),
    zod: (z) => z.coerce.number().min(0),
    sury: (S) => S.string.with(S.to, S.number.with(S.gte, 0)),
    valibot: (v) => v.pipe(v.string(), v.toNumber(), v.minValue(0)),
  },
  bigint: {
    sent: (n) => `1234567890123456${n}`,
    value: BigInt,
    wrong: "0x10",
    parambind: (p) => p.bigint(),
    zod: (z) =>
      z
        .string()
        .regex(DIGITS)
        .transform((text) => BigInt(text)),
    sury: (S) => S.string.with(S.pattern, DIGITS).with(S.to, S.bigint),
    valibot: (v) => v.pipe(v.string(), v.regex(DIGITS), v.toBigint()),
  },
  decimal: {
    sent: (n) => `${n}.95`,
    wrong: "1.005",
    parambind: (p) => p.decimal({ scale: 2 }),
    zod: (z) => z.string().regex(MONEY),
    sury: (S) => S.string.with(S.pattern, MONEY),
    valibot: (v) => v.pipe(v.string(), v.regex(MONEY)),
  },
  "decimal-bounded": {
    sent: (n) => `${n}.95`,
    wrong: "1000.00",
    parambind: (p) => p.decimal({ scale: 2, maxValue: "999.99" }),
    zod: (z) =>
      z
        .string()
        .regex(MONEY)
        .refine((text) => Number(text) <= 999.99),
    sury: (S) => S.string.with(S.pattern, MONEY).with(S.refine, (text) => Number(text) <= 999.99),
    valibot: (v) =>
      v.pipe(
        v.string(),
        v.regex(MONEY),
        v.check((text) => Number(text) <= 999.99),
      ),
  },
  boolean: {
    sent: (n) => String(n % 2 === 0),
    value: (text) => text === "true",
    wrong: "maybe",
    parambind: (p) => p.boolean(),
    zod: (z) => z.stringbool(),
    sury: (S) => S.string.with(S.to, S.boolean),
  },
  checkbox: {
    sent: () => "on",
    value: () => true,
    wrong: 2,
    parambind: (p) => p.checkbox(),
    zod: (z) => z.stringbool(),
  },
  enum: {
    sent: (n) => COLOURS[n % 4],
    wrong: "pink",
    parambind: (p) => p.enum(COLOURS),
    zod: (z) => z.enum(COLOURS),
    sury: (S) => S.union(COLOURS),
    valibot: (v) => v.picklist(COLOURS),
  },
  literal: {
    sent: () => "v1",
    wrong: "v2",
    parambind: (p) => p.literal("v1"),
    zod: (z) => z.literal("v1"),
    sury: (S) => S.schema("v1"),
    valibot: (v) => v.literal("v1"),
  },
  date: {
    sent: day,
    value: toDate,
    wrong: "2024-13-01",
    parambind: (p) => p.date(),
    zod: (z) => z.iso.date().transform(toDate),
    sury: (S) => S.isoDate.with(S.to, S.date),
    valibot: (v) => v.pipe(v.string(), v.isoDate(), v.toDate()),
  },
  dateTime: {
    sent: (n) => `${day(n)}T${clock(n)}.250Z`,
    value: toDate,
    wrong: "2024-01-01T25:00:00Z",
    parambind: (p) => p.dateTime(),
    zod: (z) => z.iso.datetime({ offset: true }).transform(toDate),
    sury: (S) => S.isoDateTime.with(S.to, S.date),
    valibot: (v) => v.pipe(v.string(), v.isoTimestamp(), v.toDate()),
  },
  // No peer knows time zones, so theirs is the process's, which the worker sets.
  "dateTime-zoned": {
    sent: (n) => `${day(n)}T${clock(n)}`,
    value: toDate,
    wrong: "2024-01-01T25:00:00",
    parambind: (p) => p.dateTime({ timeZone: process.env.TZ }),
    zod: (z) => z.iso.datetime({ local: true }).transform(toDate),
    valibot: (v) => v.pipe(v.string(), v.isoDateTimeSecond(), v.toDate()),
  },
  time: {
    sent: clock,
    wrong: "24:00:00",
    parambind: (p) => p.time(),
    zod: (z) => z.iso.time(),
    valibot: (v) => v.pipe(v.string(), v.isoTimeSecond()),
  },
  list: {
    sent: (n) => [n, n + 1, n + 2],
    wrong: [1.5],
    parambind: (p) => p.list(p.int()),
    zod: (z) => z.array(z.int()),
    sury: (S) => S.array(S.int32),
    valibot: (v) => v.array(v.pipe(v.number(), v.integer())),
  },
  map: {
    sent: (n) => ({ [COLOURS[n % 4]]: n, small: 1, large: 2 }),
    wrong: { small: 1.5 },
    parambind: (p) => p.map(p.int()),
    zod: (z) => z.record(z.string(), z.int()),
    sury: (S) => S.record(S.int32),
    valibot: (v) => v.record(v.string(), v.pipe(v.number(), v.integer())),
  },
  union: {
    sent: (n) => (n % 2 === 0 ? { type: "card", last4: `${1000 + n}` } : { type: "invoice", days: n }),
    wrong: { type: "cash" },
    parambind: (p, bean) => p.union("type", { card: bean({ last4: p.string() }), invoice: bean({ days: p.int() }) }),
    zod: (z) =>
      z.discriminatedUnion("type", [
        z.object({ type: z.literal("card"), last4: z.string() }),
        z.object({ type: z.literal("invoice"), days: z.int() }),
      ]),
    sury: (S) =>
      S.union([
        { type: "card", last4: S.string },
        { type: "invoice", days: S.int32 },
      ]),
    valibot: (v) =>
      v.variant("type", [
        v.object({ type: v.literal("card"), last4: v.string() }),
        v.object({ type: v.literal("invoice"), days: v.pipe(v.number(), v.integer()) }),
      ]),
  },
};
