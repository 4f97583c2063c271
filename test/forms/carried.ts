/** Generates schemas together with values that a form can carry, as docs/forms.md defines those. */
import fc from "fast-check";
import { bean, defineType, p } from "parambind";

/** `make` builds the param with further options. */
const param = (label, make, values) => ({ label, make, values });

const anyText = fc.string({ unit: "grapheme", maxLength: 6 });
const word = fc.oneof(anyText, fc.string({ maxLength: 6 })).filter((text) => text.trim() !== "");
const instants = fc.date({ min: new Date("1000-01-01"), max: new Date("9999-01-01"), noInvalidDate: true });
const truncated = (unit) => instants.map((date) => new Date(Math.floor(date.getTime() / unit) * unit));
const doubles = fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((number) => number + 0);
const decimals = fc.tuple(fc.bigInt({ min: 1n, max: 10n ** 30n }), fc.nat(999)).map((parts) => parts.join("."));
const range = defineType({
  name: "range",
  convert: (text) => (/^\d+-\d+$/.test(text) ? text.split("-").map(Number) : undefined),
  toText: (ends) => ends.join("-"),
});

const typed = (name, values, own = {}) =>
  param(`${name}(${JSON.stringify(own)})`, (options) => p[name]({ ...own, ...options }), values);
const text = typed("string", word);
const int = typed("int", fc.maxSafeInteger());
const date = typed("date", truncated(86_400_000));
const uuid = typed("uuid", fc.uuid({ version: 4 }));
const checkbox = { ...typed("checkbox", fc.boolean()), alwaysSet: true };
const members = ["red", "Red", 7, true];

const scalars = fc.constantFrom(
  text,
  int,
  date,
  uuid,
  checkbox,
  checkbox,
  typed("email", fc.stringMatching(/^[a-z]{1,5}\+[a-z]@example\.org$/)),
  typed("url", fc.stringMatching(/^https:\/\/example\.org\/\?[a-z]=%20&[a-z]$/)),
  typed("ip", fc.oneof(fc.ipV4(), fc.constant("::1"))),
  typed("bigint", fc.bigInt()),
  typed("number", doubles),
  typed("number", doubles, { numberLocale: "de" }),
  typed("decimal", decimals),
  typed("decimal", decimals, { numberLocale: "fr" }),
  typed("boolean", fc.boolean()),
  typed("date", date.values, { format: "d/M/yyyy" }),
  typed("dateTime", instants),
  typed("dateTime", instants, { timeZone: "America/New_York" }),
  typed("dateTime", truncated(60_000), { format: "dd.MM.yyyy HH:mm" }),
  typed(
    "time",
    instants.map((instant) => instant.toISOString().slice(11, 19)),
  ),
  typed(
    "any",
    fc.oneof(word, fc.array(word, { minLength: 1, maxLength: 2 }), fc.record({ a: word }, { noNullPrototype: true })),
  ),
  param("enum", (options) => p.enum(members, options), fc.constantFrom(...members)),
  param("range", range, fc.tuple(fc.nat(), fc.nat())),
);

const several = (values, minLength = 1) => fc.array(values, { minLength, maxLength: 3 });

const listOf = (item, own = {}) => ({
  ...param(
    `list(${item.label}, ${JSON.stringify(own)})`,
    (options) => p.list(item.make(), { ...own, ...options }),
    several(item.values),
  ),
  isList: true,
  alwaysSet: own.multiSelect,
});

const keys = fc.oneof(word, fc.constantFrom("0", "a.b", "constructor")).filter((key) => !/]|^__proto__$/.test(key));
const mapOf = (entry) =>
  param(
    `map(${entry.label})`,
    (options) => p.map(entry.make(), options),
    several(fc.tuple(keys, entry.values)).map(Object.fromEntries),
  );

const wrapped = (name, inner, make) => param(`${name}(${inner.label})`, make, inner.values);
const jsonOf = (inner) => wrapped("json", inner, (options) => p.json(inner.make(), options));
const lazyOf = (inner) => {
  const target = inner.make();
  return { ...inner, ...wrapped("lazy", inner, (options) => p.lazy(() => target, options)) };
};

/** No choice reads the text of a later one. */
const firstOf = (last) => {
  const choices = [int, uuid, date, last];
  return param(
    `firstOf(…, ${last.label})`,
    (options) =>
      p.firstOf(
        choices.map(({ make }) => make()),
        options,
      ),
    fc.oneof(...choices.map(({ values }) => values)),
  );
};

/** The options that a bean's param may have, each with the further values that it allows. */
function presences({ values, alwaysSet, isList }) {
  const orElse = (...others) => fc.oneof(values, fc.constantFrom(...others));
  if (alwaysSet) return [[{}, isList ? orElse([]) : values]];
  return [
    [{}, isList ? orElse(undefined, []) : orElse(undefined)],
    [{ mandatory: true }, values],
    [{ nullable: true }, orElse(undefined, null)],
    [{ default: () => "unsent" }, values],
  ];
}

const namings = [
  (id) => ({ name: id, path: [id] }),
  (id) => ({ name: `${id}.x`, path: [id, "x"] }),
  (id) => ({ name: `[${id}.y]`, path: [`${id}.y`] }),
  (id) => ({ name: id, attributeName: `to.${id}`, path: ["to", id] }),
];

function objectOf(paths, values) {
  const object = {};
  paths.forEach((path, position) => {
    if (values[position] === undefined) return;
    path.slice(0, -1).reduce((outer, step) => (outer[step] ??= {}), object)[path.at(-1)] = values[position];
  });
  return object;
}

/** The first param is always filled in, since a row of blanks is not carried. */
function beanOf(declared, prefix = "p") {
  const fields = declared.map(([inner, naming, presence], position) => {
    const choices = position === 0 ? [[{}, inner.values]] : presences(inner);
    const [options, values] = choices[presence % choices.length];
    return { inner, options, values, ...naming(`${prefix}${position}`) };
  });
  const params = Object.fromEntries(
    fields.map(({ inner, name, options, attributeName }) => [name, inner.make({ ...options, attributeName })]),
  );
  const labels = fields.map(({ inner, name, options }) => `${name}: ${inner.label} ${Object.keys(options)}`);
  const paths = fields.map(({ path }) => path);
  return {
    ...param(
      `bean({ ${labels.join(", ")} })`,
      (options) => bean(params, options),
      fc.tuple(...fields.map(({ values }) => values)).map((values) => objectOf(paths, values)),
    ),
    params,
  };
}

const withInline = (outer, inner) =>
  param(
    `${outer.label} + inline ${inner.label}`,
    (options) => bean({ ...outer.params, part: inner.make({ inline: true }) }, options),
    fc.tuple(outer.values, inner.values).map(([own, part]) => ({ ...own, part })),
  );

const unionOf = (a, b) =>
  param(
    `union(${a.label}, ${b.label})`,
    (options) => p.union("kind", { a: a.make(), b: b.make() }, options),
    fc.oneof(
      a.values.map((value) => ({ kind: "a", ...value })),
      b.values.map((value) => ({ kind: "b", ...value })),
    ),
  );

function beans(depth, prefix) {
  const declared = several(fc.tuple(params(depth), fc.constantFrom(...namings), fc.nat(3)));
  return declared.map((fields) => beanOf(fields, prefix));
}

function groups(depth) {
  return fc.oneof(
    beans(depth),
    fc.tuple(beans(depth), beans(depth, "q")).map((pair) => withInline(...pair)),
    fc.tuple(beans(depth), beans(depth)).map((pair) => unionOf(...pair)),
    params(depth).map(mapOf),
  );
}

const params = fc.memo((depth) => {
  if (depth <= 1) return scalars;
  const inner = params(depth - 1);
  return fc.oneof(
    { arbitrary: scalars, weight: 3 },
    { arbitrary: groups(depth - 1), weight: 3 },
    inner.map((item) => listOf(item)),
    inner.map((item) => listOf(item, { multiSelect: true })),
    fc.constantFrom(int, date, uuid, checkbox).map((item) => listOf(item, { separator: "," })),
    inner.map(jsonOf),
    inner.map(lazyOf),
    beans(depth - 1).map(firstOf),
  );
});

/** A schema for a whole form, its description, and a value of it. */
export const carried = fc
  .oneof({ arbitrary: groups(3), weight: 5 }, params(2).map(listOf))
  .chain(({ label, make, values }) => values.map((value) => ({ label, value, schema: () => make() })));
