/** Generates schemas of every type and option, each with inputs that mostly fit it. */
import fc from "fast-check";
import { bean, defineType, factory, inject, p, SchemaError, validate, ValidationException } from "parambind";

/** A schema, a readable account of it for when a property fails, and what a client might send for it. */
export interface Sample {
  schema;
  account;
  sent: fc.Arbitrary<unknown>;
}

const VACANT = [undefined, "", "  ", null];
const STRAY = [
  0,
  true,
  "x",
  [],
  {},
  ["1", "1"],
  ["1", "2"],
  [""],
  { a: "1" },
  { 0: "1" },
  new Date(0),
  new File([], ""),
];

const mostly = (fitting) =>
  fc.oneof(
    { weight: 14, arbitrary: fitting },
    { weight: 3, arbitrary: fc.constantFrom(...VACANT) },
    { weight: 1, arbitrary: fc.constantFrom(...STRAY) },
  );

/** Each option is given now and then, with one of its values. */
const some = (choices, rarity = 5) =>
  fc
    .tuple(
      ...Object.entries(choices).map(([name, values]) =>
        fc
          .tuple(fc.nat(rarity - 1), fc.constantFrom(...values))
          .map(([roll, value]) => (roll === rarity - 1 ? [[name, value]] : [])),
      ),
    )
    .map((entries) => Object.fromEntries(entries.flat()));

export const even = defineType({
  name: "even",
  convert: (text) => (/^\d+$/.test(text) ? Number(text) : undefined),
  // It has no `toText`, so under `read: "value"` this can get any object.
  validator: (n) => (Number.isInteger(n) && n % 2 === 0) || "not.even",
});
const png = new File([Uint8Array.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a])], "a.png", {
  type: "image/png",
});
const text = { minLength: [1, 3], maxLength: [3, 40], match: ["[a-z]+", /^a/g], case: ["lower", "upper"] };
const bounds = { minValue: [1], maxValue: [10], greaterThan: [0], lessThan: [50], multipleOf: [2] };
const dates = { minValue: ["2020-01-01"], maxValue: ["2030-01-01"], past: [true], future: [true] };

const SCALARS = {
  string: [p.string, { ...text, trim: [true], multiline: [true] }, ["a", "abc", " Abc ", "😀😀", "a1", "a\r\nb"]],
  email: [p.email, text, ["a@example.org", " a@example.org", "a@"]],
  url: [p.url, { ...text, protocols: [["ftp"]], requireTld: [true] }, ["http://localhost", "ftp://example.org", "a.b"]],
  uuid: [p.uuid, { version: [4, 1] }, ["3f2b8c1e-9d4a-4e6f-8a7b-1c2d3e4f5a6b", "3f2b"]],
  ip: [p.ip, { version: [4, 6], cidr: [true] }, ["192.0.2.1", "::1", "192.0.2.0/24"]],
  int: [p.int, { ...bounds, numberLocale: ["de"] }, ["2", "4", 6, " 7 ", "-1", "1.0", 100, "４"]],
  bigint: [p.bigint, bounds, ["2", 4, 6n, "123456789012345678901"]],
  number: [p.number, { ...bounds, numberLocale: ["de"] }, ["2", "2.5", "2,5", 4, "1e3"]],
  decimal: [p.decimal, { ...bounds, scale: [0, 2], numberLocale: ["de"] }, ["2", "2.50", "2,505", 4]],
  boolean: [p.boolean, {}, ["true", "off", false, 1, "maybe"]],
  checkbox: [p.checkbox, {}, ["on", "0", true, ["0", "1"]]],
  enum: [(options) => p.enum(["a", "B", 3], options), { caseSensitive: [true] }, ["a", "b", "3", "z"]],
  literal: [(options) => p.literal("v1", options), {}, ["v1", "V1", " v1"]],
  date: [
    p.date,
    { ...dates, format: ["dd/MM/yyyy"] },
    ["2024-02-29", "01/02/2029", "2023-02-29", new Date(0), "2024-02-29T00:00:00"],
  ],
  dateTime: [
    p.dateTime,
    { ...dates, timeZone: ["Europe/Oslo"], format: ["dd/MM/yyyy HH:mm"] },
    ["2024-07-01T09:30", "2029-01-01T00:00:00Z", "01/02/2024 10:00", "2024-07-01 09:30:00+02"],
  ],
  time: [p.time, { minValue: ["09:00"], maxValue: ["17:00"] }, ["09:30", "23:00:01", "25:00", "09:30:00.000"]],
  file: [
    p.file,
    { maxFileSize: [4, "1KB"], accepts: ["png"], deny: [["txt"]], verifyContent: [true] },
    [png, new File(["hi"], "a.txt")],
  ],
  any: [p.any, {}, ["a", 1, { a: ["1"] }]],
  even: [even, { typeValidator: [false] }, ["2", "3", "x"]],
};

const isShort = (value) => typeof value !== "string" || value.length < 3;
const raise = (_value, { field }) => {
  throw new ValidationException(field, "taken", { status: 409 });
};
const warn = (_value, context) =>
  context.addWarning(context.field, "odd", { partial: context.partial, had: Boolean(context.original) });

const COMMON = {
  mandatory: [true],
  nullable: [true],
  default: ["default", () => ["made"]],
  blank: ["absent", "check"],
  validator: [isShort, warn, raise, [warn, () => "refused"], async (value) => isShort(value), [async () => true, warn]],
  transform: [(value) => ({ was: value }), async (value) => [value]],
  label: ["Label"],
  message: ["{field} is wrong"],
  messageKey: ["own.key"],
  messages: [{ mandatory: "Give {field}" }],
  description: ["Text"],
  sensitive: [true],
  onInvalid: ["default"],
  typeValidator: [false],
  source: ["path", "query", "header", "cookie", "body", ["header", "query"], "wholeBody"],
};
const AS_MEMBER = {
  attributeName: ["x", "y.id", "y.z", "deep.er.still", "toString"],
  transient: [true],
  reference: [true, false],
  mandatoryIf: ["locals.strict", "!locals.strict", "empty(bean)", "size(bean) > 1", "parent.a"],
  when: ["locals.strict", "!locals.strict", "bean.a", "!bean.b", "!parent.b"],
};

class Typed {
  made = "by the constructor";
  y = { id: 2, z: "initial" };
}
const stored = () => ({
  a: "stored",
  b: { a: true, id: 2, c: { a: true } },
  y: { id: 2, z: "stored" },
  rows: [
    { key: 2, a: "stored", y: { id: 2 } },
    { key: 4, a: "abc" },
  ],
});
const OF_BEAN = {
  unknown: ["reject", "ignore", "keep"],
  inline: [true],
  partial: [true],
  type: [Typed],
  factory: [
    factory({}, stored),
    factory({}, async () => stored()),
    factory({ key: p.int({ default: 1 }) }, ({ key }) => (key === 1 ? stored() : null)),
    inject("stored"),
  ],
  expressions: [
    ["bean.a == bean.b"],
    [{ value: "bean.a < bean.b", field: "a", messageKey: "order" }],
    [{ value: "given(bean.a)", when: "locals.strict", message: "No" }, "size(bean) < 3"],
    ["sum(bean.a) lt 5 or not bean.b", "max([bean.a, 1]) !~ [2, 4]"],
  ],
};

/** Options that contradict each other, or an expression about a param that is not there, make no sample. */
const defined = (samples) =>
  samples
    .map(([account, define, sent]) => {
      try {
        const schema = define();
        // Only the first use finds out whether a bean may keep unknown keys where it stands, or a `p.lazy` can be summed.
        if (/"unknown":"keep"|"lazy".*sum\(/s.test(fc.stringify(account)))
          validate(undefined, p.list(schema), { compile: false });
        return { account, schema, sent: mostly(sent) };
      } catch (error) {
        if (error instanceof SchemaError) return undefined;
        throw error;
      }
    })
    .filter(Boolean);

const common = some(COMMON, 12);
const withOptions = (own, rarity) => fc.tuple(some(own, rarity), common).map(([a, b]) => ({ ...a, ...b }));

const scalars = defined(
  fc.constantFrom(...Object.keys(SCALARS), "string", "int", "checkbox").chain((name) => {
    const [builder, options, values] = SCALARS[name];
    return withOptions(options).map((given) => [{ [name]: given }, () => builder(given), fc.constantFrom(...values)]);
  }),
);

/** The object in which each value lies under its dotted name. Where names clash, the first stays. */
function nested(entries) {
  const root = {};
  const made = new Set([root]);
  for (const [name, value] of entries) {
    const steps = name.match(/[^.[\]]+/g);
    let target = root;
    for (const step of steps.slice(0, -1)) {
      if (made.has(target) && !Object.hasOwn(target, step)) made.add((target[step] = {}));
      target = made.has(target) ? target[step] : undefined;
    }
    if (made.has(target) && !Object.hasOwn(target, steps.at(-1)) && name !== "__proto__") target[steps.at(-1)] = value;
  }
  return root;
}

/** Whether a bean's or a union's params are read at the level around it. */
export const isInline = ({ "~definition": { type } }) => Boolean(type.inline ?? type.variants?.inline);

function beansOf(inner) {
  const member = fc.tuple(
    fc.constantFrom("a", "a", "b", "b", "c", "id", "g.a", "g[b]", "g.h.i", "c.d", "valueOf"),
    inner,
    some(AS_MEMBER, 10),
  );
  return defined(
    fc
      .tuple(fc.uniqueArray(member, { selector: ([name]) => name, maxLength: 4, minLength: 1 }), withOptions(OF_BEAN))
      .map(([members, options]) => [
        { bean: members.map(([name, { account }, more]) => [name, account, more]), options },
        () =>
          bean(Object.fromEntries(members.map(([name, { schema }, more]) => [name, schema.with(more)])), {
            ...options,
            functions: { given: (value) => value != null },
          }),
        fc
          .tuple(
            fc.tuple(...members.map(([, { sent }]) => sent)),
            some({ stray: ["1"], key: ["1", "2", "x"], g: ["text", null, { a: "2" }] }, 10),
          )
          .map(([values, strays]) => {
            const entries = members.flatMap(([name, { schema }], at) =>
              isInline(schema) ? Object.entries(Object(values[at])) : [[name, values[at]]],
            );
            return { ...nested(entries), ...strays };
          }),
      ]),
  );
}

function containersOf(inner) {
  const sizes = { minItems: [1, 2], maxItems: [2] };
  const around = (name, own, define, sentFor, of = inner) =>
    defined(
      fc
        .tuple(of, withOptions(own))
        .map(([held, options]) => [
          { [name]: [held].flat().map(({ account }) => account), options },
          () => define(held, options),
          sentFor(held),
        ]),
    );
  const json = (value) => JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part));
  return [
    around(
      "list",
      { ...sizes, unique: [true], separator: [","], multiSelect: [true] },
      (item, options) => p.list(item.schema, options),
      ({ sent }) =>
        fc.oneof(
          { weight: 5, arbitrary: fc.array(sent, { maxLength: 3 }) },
          sent,
          fc.record({ 7: sent, 30: sent }),
          fc.constant("2,,4"),
        ),
    ),
    around(
      "tuple",
      {},
      ([one, two], options) => p.tuple([one.schema, two.schema], options),
      ([one, two]) => fc.oneof({ weight: 5, arbitrary: fc.tuple(one.sent, two.sent) }, fc.record({ 1: two.sent })),
      fc.tuple(inner, inner),
    ),
    around(
      "map",
      { ...sizes, key: [p.string({ maxLength: 1, case: "lower" })] },
      (value, options) => p.map(value.schema, options),
      ({ sent }) => fc.dictionary(fc.constantFrom("k", "K", "5", "x.y", "__proto__"), sent, { maxKeys: 3 }),
    ),
    around(
      "json",
      {},
      (held, options) => p.json(held.schema, options),
      ({ sent }) => fc.oneof(sent, sent.map(json)),
    ),
    around(
      "lazy",
      {},
      (held, { validator, transform, ...options }) => p.lazy(() => held.schema, options),
      ({ sent }) => sent,
      // A mistake behind a `p.lazy` would show only when an input gets there.
      inner.filter(({ schema, account }) => !isInline(schema) && !/parent\.|"keep"/.test(fc.stringify(account))),
    ),
    around(
      "firstOf",
      { errors: ["closest"] },
      (choices, options) =>
        p.firstOf(
          choices.map(({ schema }) => schema),
          options,
        ),
      (choices) => fc.oneof(...choices.map(({ sent }) => sent)),
      fc.tuple(inner, inner),
    ),
    around(
      "union",
      { inline: [true], otherwise: [bean({ a: p.string() })] },
      ([one, two], options) => p.union("kind", { one: one.schema, two: two.schema, 1: one.schema }, options),
      ([one, two]) =>
        fc.oneof(
          ...[
            ["one", one],
            ["TWO", two],
            ["three", two],
            [1, one],
          ].map(([kind, { sent }]) => sent.map((rest) => ({ kind, ...Object(rest) }))),
        ),
      fc.tuple(beansOf(inner), beansOf(inner)),
    ),
  ];
}

function samplesOf(depth): fc.Arbitrary<Sample> {
  if (depth === 0) return scalars;
  const inner = samplesOf(depth - 1);
  return fc.oneof({ weight: 9, arbitrary: scalars }, { weight: 4, arbitrary: beansOf(inner) }, ...containersOf(inner));
}

const samples = fc.oneof({ weight: 4, arbitrary: beansOf(samplesOf(2)) }, samplesOf(2));

/** Params that mostly pass, so that a bean of them gets as far as its value. */
const easyScalars = defined(
  fc.tuple(fc.constantFrom("string", "int", "number", "boolean", "checkbox", "enum"), common).map(([name, options]) => {
    const [builder, , values] = SCALARS[name];
    return [{ [name]: options }, () => builder(options), fc.constantFrom(...values.slice(0, 2))];
  }),
);

/** Lists of rows, whose code is written into the list's loop. Among all schemas they are too rare. */
const tables = defined(
  beansOf(fc.oneof({ weight: 6, arbitrary: easyScalars }, beansOf(easyScalars))).map(({ schema, account, sent }) => [
    { rows: account },
    () => bean({ rows: p.list(schema) }),
    fc.record({ rows: fc.array(sent, { minLength: 1, maxLength: 2 }) }),
  ]),
);

/** Lists whose rows are matched with stored ones by a key, or are unique by a param. */
const keyedTables = defined(
  fc
    .tuple(
      beansOf(easyScalars),
      some({ missing: ["keep", "remove"], unique: ["a", "b"], multiSelect: [true], minItems: [2], maxItems: [2] }, 3),
      fc.constantFrom(
        factory({}, stored),
        factory({}, async () => stored()),
        undefined,
      ),
    )
    .map(([{ schema, account, sent }, options, factory]) => [
      { rows: account, options, isUpdate: factory !== undefined },
      () => bean({ rows: p.list(schema.extend({ key: p.int() }), { ...options, matchBy: "key" }) }, { factory }),
      fc.record({
        rows: fc.array(
          fc
            .tuple(sent, fc.constantFrom(2, "4", 2, "4", 6, "", undefined))
            .map(([row, key]) => ({ ...Object(row), key })),
          { maxLength: 2 },
        ),
      }),
    ]),
);

/** The options of a call. */
export const callOptions = some(
  {
    partial: [true],
    allErrors: [true],
    locals: [{ strict: true }],
    locale: ["de"],
    catalogues: [{ de: { mandatory: "{field} fehlt" } }],
    limits: [{ depth: 2 }, { items: 1 }, { keys: 2 }, { errors: 2 }, { values: 4 }],
    concurrency: [1, 2],
    typeValidators: [{ string: isShort }, { int: async (n) => n < 5, list: warn }],
  },
  4,
).map((options) => ({ ...options, now: new Date("2026-01-01"), container: stored }));

/** A schema with several inputs. Defining and compiling it costs more than binding does. */
const withInputs = ({ schema, account, sent }: Sample) =>
  fc.array(sent, { minLength: 4, maxLength: 4 }).map((inputs) => ({
    schema,
    inputs,
    account: fc.stringify(account),
    [fc.toStringMethod]: () => fc.stringify({ account, inputs }),
  }));

export const schemasWithInputs = samples.chain(withInputs);
export const tablesWithInputs = tables.chain(withInputs);
export const keyedTablesWithInputs = keyedTables.chain(withInputs);

/** A nested value as the flat keys of a form, in one of the spellings. */
export function flattened(value, dots, key = "") {
  const isNested =
    Array.isArray(value) ||
    (typeof value === "object" && value !== null && !(value instanceof Blob || value instanceof Date));
  if (!isNested) return value === undefined ? [] : [[key, value]];
  return Object.entries(value).flatMap(([step, inner]) =>
    flattened(inner, dots, key === "" ? step : dots && !step.includes(".") ? `${key}.${step}` : `${key}[${step}]`),
  );
}
