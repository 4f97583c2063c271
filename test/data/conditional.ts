/**
 * Generates small definitions whose params depend on each other, and on what only the server has. Among schemas of every
 * type and option those are too rare to test the browser's copy.
 */
import fc from "fast-check";
import { defineType, factory, p } from "parambind";

const storedRow = () => ({ a: 1, b: 2, c: { a: 1 } });
export const code = {
  load: factory({}, () => ({ a: 1, b: { a: 1, b: 2 }, c: [1, 2].map((id) => ({ ...storedRow(), id })) })),
  loadRow: factory({ key: p.int({ default: 1 }) }, storedRow),
  Made: class {
    a = 1;
  },
  isOne: (value) => value === 1,
  flipped: (value) => (value === 1 ? 2 : 1),
  nothing: () => undefined,
  one: () => 1,
  digit: defineType({ name: "digit", convert: (text) => (/^\d$/.test(text) ? Number(text) : undefined) }),
};
const named = (name) => ({ code: name });

/** Each option is given one time in `rarity`. */
const some = (options, rarity) =>
  fc
    .record(
      Object.fromEntries(
        Object.entries(options).map(([name, values]) => [
          name,
          fc.oneof(
            { weight: rarity - 1, arbitrary: fc.constant(undefined) },
            Array.isArray(values) ? fc.constantFrom(...values) : values,
          ),
        ]),
      ),
    )
    .map((given) => JSON.parse(JSON.stringify(given)));
const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));

const TESTS = ["?", "!?", "? == 1", "? != 1", "? < 2", "empty(?)", "size(?) == 1", "isOne(?)", "? && locals.on"];

/** A condition on one of these attributes. */
const conditionOn = (attributes) =>
  fc
    .tuple(fc.constantFrom(...TESTS), fc.constantFrom(...attributes), fc.constantFrom("", "", "", ".a"))
    .map(([test, attribute, step]) => test.replace("?", attribute + step));

const SERVER = { validator: [named("isOne")], transform: [named("flipped"), named("nothing")], sensitive: [true] };

const scalar = merged(
  fc.constantFrom(
    { type: "int" },
    { type: "int" },
    { type: "int", maxValue: 1 },
    { type: "checkbox" },
    { type: "string" },
    { type: named("digit") },
  ),
  fc.constantFrom({}, {}, {}, { mandatory: true }, { mandatory: true }, { nullable: true }, { blank: "absent" }),
  some(SERVER, 10),
  some({ default: [1, named("one")], onInvalid: ["default"], transient: [true], source: ["header"] }, 14),
).map(({ default: fallback, onInvalid, ...param }) =>
  param.mandatory || param.type === "checkbox" ? param : { ...param, default: fallback, onInvalid },
);

function beans(depth, outer) {
  const member = (param, attributes) => {
    const conditions = conditionOn(attributes);
    return merged(param, some({ when: conditions }, 3), some({ mandatoryIf: conditions }, 4));
  };
  const inner = (before) => params(depth, [...before.map((name) => `parent.${name}`), "root.a"]);
  const params3 = fc.record({
    a: outer.length > 0 ? member(scalar, outer) : merged(scalar, some({ when: ["locals.on", "!locals.on"] }, 6)),
    b: member(inner(["a"]), ["bean.a", ...outer]),
    c: member(inner(["a", "b"]), ["bean.a", "bean.b", "bean.b", ...outer]),
  });
  const rule = conditionOn(["bean.a", "bean.b", "bean.c", "bean", ...outer]);
  return merged(
    fc.record({ type: fc.constant("bean"), params: params3, functions: fc.constant({ isOne: named("isOne") }) }),
    some({ expressions: fc.tuple(fc.oneof(rule, fc.record({ value: rule, when: rule }))) }, 3),
    some({ factory: [named(outer.length > 0 ? "loadRow" : "load")] }, outer.length > 0 ? 8 : 2),
    some({ class: [named("Made")], partial: [true], unknown: ["reject", "keep"], transform: [named("flipped")] }, 10),
  );
}

function params(depth, outer) {
  if (depth === 0) return scalar;
  const bean = beans(depth - 1, outer);
  const keyed = bean.map(({ factory, ...row }) => ({ ...row, params: { ...row.params, id: { type: "int" } } }));
  const typed = (type, children, options = {}) =>
    merged(fc.record({ type: fc.constant(type), ...children }), some(options, 3), some({ mandatory: [true] }, 4));
  const ofKeyed = { missing: ["keep", "remove"], unique: ["a", true], minItems: [2], multiSelect: [true] };
  const either = fc.oneof(scalar, bean);
  return fc.oneof(
    { weight: 7, arbitrary: scalar },
    { weight: 3, arbitrary: merged(bean, some({ mandatory: [true], inline: [true] }, 5)) },
    typed("list", { item: bean }, { unique: [true, "a", "b"], minItems: [2], maxItems: [1] }),
    typed("list", { item: scalar }, { unique: [true], minItems: [2], maxItems: [1] }),
    { weight: 3, arbitrary: typed("list", { item: keyed, matchBy: fc.constant("id") }, ofKeyed) },
    typed("map", { value: either }, { minItems: [2], maxItems: [1] }),
    typed("union", { by: fc.constant("kind"), variants: fc.record({ 1: bean }) }, { otherwise: bean, inline: [true] }),
    typed("firstOf", { choices: fc.tuple(either, either) }, { errors: ["closest"] }),
    typed("tuple", { items: fc.tuple(either, scalar) }),
    typed("json", { schema: either }),
    typed("lazy", { schema: either }),
  );
}

const text = fc.constantFrom("1", "1", "1", "1", "1", "2", "2", "", "x", null, undefined, undefined, undefined);

/** What a client might send for a param. */
function sentFor(param) {
  const often = (sent) => fc.oneof({ weight: 5, arbitrary: sent }, fc.constantFrom(undefined, undefined, ""));
  switch (param.type) {
    case "bean":
      return fc.record(
        Object.fromEntries(Object.entries(param.params).map(([name, one]) => [name, often(sentFor(one))])),
      );
    case "list":
      return fc.array(sentFor(param.item), { maxLength: 2 });
    case "map":
      return fc.record({ a: sentFor(param.value), b: sentFor(param.value) });
    case "union":
      return merged(sentFor(param.variants[1]), fc.record({ kind: text }));
    case "firstOf":
      return fc.oneof(...param.choices.map(sentFor));
    case "tuple":
      return fc.tuple(...param.items.map(sentFor));
    default:
      return param.schema ? sentFor(param.schema) : text;
  }
}

/** Definitions, of which some have mistakes. */
export const conditionalData = beans(1, []).map((schema) => JSON.parse(JSON.stringify({ parambind: 1, schema })));

export const conditionalWithInputs = conditionalData.chain((data) =>
  fc.record({
    data: fc.constant(data),
    inputs: fc.array(merged(sentFor(data.schema), some({ kind: ["1", "2"] }, 3)), { minLength: 12, maxLength: 12 }),
  }),
);
