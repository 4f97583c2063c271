import { bean, factory, p, validate } from "parambind";
import { fromData, toData } from "parambind/data";
import { formOf, inputAttributes, renderForm } from "parambind/forms";
import { describe, expect, it, vi } from "vitest";
import { errors, outcomeOf } from "../../packages/core/src/testing/outcome.ts";
import { beanData, defining, pattern, refusalOf } from "./format.ts";

const text = { type: "string" };
const needed = { type: "string", mandatory: true };
const conditional = (condition) => beanData({ a: text, b: { ...needed, when: condition } });
const rule = (condition) => beanData({ a: text }, { expressions: [`!(${condition})`] });

/** Each place for a Jexl text: a definition that refuses the input only if the text holds, the text's path, the input. */
const PLACES = {
  when: (c) => [defining(conditional(c)), "schema.params.b.when"],
  mandatoryIf: (c) => [defining(beanData({ a: text, b: { ...text, mandatoryIf: c } })), "schema.params.b.mandatoryIf"],
  expression: (c) => [defining(rule(c)), "schema.expressions[0]"],
  "an expression's value": (c) => [
    defining(beanData({ a: text }, { expressions: [{ value: `!(${c})` }] })),
    "schema.expressions[0].value",
  ],
  "an expression's when": (c) => [
    defining(beanData({ a: text }, { expressions: [{ value: "false", when: c }] })),
    "schema.expressions[0].when",
  ],
  "the when of a ref": (c) => [
    defining(beanData({ a: text, b: { ref: "B", when: c } }), { B: needed }),
    "schema.params.b.when",
  ],
  "the when of a def": (c) => [
    defining(beanData({ a: text, b: { ref: "B" } }), { B: { ...needed, when: c } }),
    "defs.B.when",
  ],
  "the when of a schema from code": (c) => [
    defining(beanData({ a: text, b: { code: "needed", when: c } })),
    "schema.params.b.when",
  ],
  "an expression of a ref": (c) => [
    defining({ ref: "A", expressions: [`!(${c})`] }, { A: beanData({ a: text }) }),
    "schema.expressions[0]",
  ],
  variant: (c) => [
    defining({ type: "union", by: "kind", variants: { one: conditional(c) } }),
    "schema.variants.one.params.b.when",
  ],
  otherwise: (c) => [
    defining({ type: "union", by: "kind", variants: { two: beanData({}) }, otherwise: conditional(c) }),
    "schema.otherwise.params.b.when",
  ],
  lazy: (c) => [defining({ type: "lazy", schema: rule(c) }), "schema.schema.expressions[0]"],
  "a condition on the parent": (c) => [
    defining(beanData({ a: text, b: { ...conditional(c.replace("bean.", "parent.")), mandatory: true } })),
    "schema.params.b.params.b.when",
  ],
  "a condition on the root": (c) => [defining(conditional(c.replace("bean.", "root."))), "schema.params.b.when"],
};
const code = { needed: p.string({ mandatory: true }) };
/** The built-in engine would not finish `(a+)+b` on this. */
const LONG = "a".repeat(5000);

describe.each(Object.entries(PLACES))("a Jexl text as %s", (_, placed) => {
  it("may not read locals unless it is trusted", () => {
    const [data, path] = placed("locals.isAdmin");
    expect(refusalOf(data, { code, pattern })).toBe(`${path}: only a trusted definition may read "locals".`);
    const schema = fromData(data, { code, trusted: true });
    const passes = (isAdmin) => validate({ kind: "one", a: "x" }, schema, { locals: { isAdmin } }).ok;
    expect([passes(true), passes(false)]).toEqual([false, true]);
  });

  it.each(["=~", "!~"])("may not use %s without an engine", (operator) => {
    const [data, path] = placed(`bean.a ${operator} '(a+)+b'`);
    expect(refusalOf(data, { code })).toBe(
      `${path}: a pattern can take hours to run, so it needs the option "pattern" or "trusted".`,
    );
  });

  it.each([false, true])("runs its pattern on the engine, with trusted: %s", (trusted) => {
    const [data] = placed("bean.a =~ '(a+)+b'");
    const tested = [];
    const watched = (source, flags) => ({ test: (a) => tested.push(a) && pattern(source, flags).test(a) });
    const schema = fromData(data, { code, trusted, pattern: watched });
    for (const compile of [true, false]) {
      const passes = (a) => validate({ kind: "one", a }, schema, { compile }).ok;
      expect([passes("aab"), tested.splice(0)]).toEqual([false, ["aab"]]);
      expect([passes(LONG), tested.splice(0)]).toEqual([true, [LONG]]);
    }
    expect(JSON.stringify(toData(schema, { browser: true }))).not.toContain("(a+)");
  });
});

describe("match", () => {
  it.each(["string", "email", "url", "uuid", "ip"])("of %s needs an engine or trust", (type) => {
    const data = defining({ type, match: "a" });
    expect(refusalOf(data)).toMatch(/^schema\.match: a pattern can take hours/);
    expect([refusalOf(data, { pattern }), refusalOf(data, { trusted: true })]).toEqual(["accepted", "accepted"]);
  });

  it.each([
    ["text", { ...text, match: "(a+)+b" }],
    ["a regexp", { ...text, match: { regexp: "^(A+)+B$", flags: "gi" } }],
    ["an option of a ref", { ref: "Text", match: "(a+)+b" }],
  ])("as %s runs in linear time", (_, a) => {
    const schema = fromData(defining(beanData({ a }), { Text: text }), { pattern });
    expect(outcomeOf({ a: "aab" }, schema)).toEqual({ a: "aab" });
    expect(outcomeOf({ a: LONG }, schema)).toEqual(errors("a: string.not.match"));
  });

  it("of a map's key runs in linear time", () => {
    const schema = fromData(defining({ type: "map", value: text, key: { ...text, match: "(a+)+b" } }), { pattern });
    expect([validate({ ab: "x" }, schema).ok, validate({ [LONG.slice(-200)]: "x" }, schema).ok]).toEqual([true, false]);
  });

  it("never reaches a browser's own engine", () => {
    const schema = fromData(defining(beanData({ a: { ...text, match: "(a+)+b" } })), { pattern });
    expect(inputAttributes(schema, "a")).not.toHaveProperty("pattern");
    expect(toData(schema, { browser: true }).schema.params).toEqual({ a: { type: "string", server: ["match"] } });
  });

  it("is refused at its path if the engine cannot run it", () => {
    expect(refusalOf(defining({ ...text, match: "(a)\\1" }), { pattern })).toMatch(
      /^schema\.match: p\.string: "match" is not a valid pattern/,
    );
  });
});

describe("a definition that is not trusted", () => {
  it("runs no pattern on the way to refusing it", () => {
    expect(refusalOf(defining(rule(`'${LONG}' =~ '(a+)+b'`)))).toMatch(/a pattern can take hours/);
  });

  it("may nest two loops, and no more", () => {
    const nested = (depth) => (depth === 0 ? ".x" : `sum([{ x: .x }, { x: .x }], ${nested(depth - 1)})`);
    const refusalAt = (depth) => refusalOf(defining(rule(`sum([{ x: 1 }], ${nested(depth - 1)})`)));
    expect(refusalAt(2)).toBe("accepted");
    expect(refusalAt(3)).toMatch(/^schema\.expressions\[0\]: only a trusted definition may nest filters/);
  });

  it("gets a form of bounded size, whatever its lists ask for", () => {
    const rows = (item) => beanData({ rows: { type: "list", minItems: 1e9, item } });
    expect(renderForm(formOf(fromData(defining(rows(rows(rows(beanData({ a: text })))))))).length).toBeLessThan(1e6);
  });

  it("may search a list with =~", () => {
    expect(refusalOf(defining(rule("bean.a =~ ['x', 'y']")))).toBe("accepted");
  });

  it.each(["locals", "size(locals)", "locals['a']", "locals[bean.a]", "[1][.x == locals.a]", "{ a: locals }.a"])(
    "cannot read locals as %s",
    (condition) => expect(refusalOf(defining(conditional(condition)))).toMatch(/may read "locals"/),
  );

  it("is held to the same rules in the note that says when to show a field", () => {
    expect(refusalOf(defining(beanData({ a: { ...text, shown: "locals.a" } })))).toBe(
      'schema.params.a.shown: only a trusted definition may read "locals".',
    );
  });

  it.each(["cookie", "query", ["body", "header"]])("may not have the source %j", (source) => {
    const data = defining(beanData({ a: { ...text, source } }));
    expect(refusalOf(data)).toBe("schema.params.a.source: only a trusted definition may choose a part of the request.");
    expect(refusalOf(data, { trusted: true })).toBe("accepted");
  });

  it.each(["constructor", "toString", "__proto__", "inherited"])("finds no code named %s", (name) => {
    const inherited = vi.fn();
    expect(refusalOf(defining({ ...text, validator: { code: name } }), { code: Object.create({ inherited }) })).toBe(
      `schema.validator: there is no code named "${name}".`,
    );
  });

  it("has none of its code called while it is read", () => {
    const run = vi.fn();
    const named = { code: "run" };
    const a = { ...text, validator: named, transform: named, default: named };
    const options = { functions: { f: named }, expressions: ["f(1)"], factory: { code: "load" } };
    fromData(defining(beanData({ a }, options)), { code: { run, load: factory({}, run) } });
    expect(run).not.toHaveBeenCalled();
  });

  it("cannot add an expression to a bean from code, which would trust it", () => {
    const data = defining({ code: "address", expressions: ["locals.a"] });
    expect(refusalOf(data, { code: { address: bean({}) } })).toBe(
      "schema.expressions: a schema from code takes only the options of every param.",
    );
  });
});

describe("a stranger's schema in the application's bean", () => {
  const around = (answers) => bean({ pin: p.string({ default: "1234" }), answers });

  it.each([
    ["attributeName", "role"],
    ["inline", true],
    ["when", "locals.isAdmin"],
    ["mandatoryIf", "bean.pin == '1234'"],
  ])("cannot act on it through %s", (name, value) => {
    const refusal = `schema.${name}: this is for a param of a bean, and there is no bean around this one.`;
    expect(refusalOf(defining(beanData({}, { [name]: value })))).toBe(refusal);
    expect(refusalOf(defining({ ref: "A" }, { A: beanData({}, { [name]: value }) }))).toBe(refusal);
  });

  it.each(["parent", "root"])("cannot read it as %s", (variable) => {
    const data = defining(beanData({ pin: text }, { expressions: [`${variable}.pin == '1234'`] }));
    const bind = (schema) => () => validate({ answers: { pin: "1" } }, around(schema));
    expect(bind(fromData(data))).toThrow(/would read a bean outside its definition, which is not trusted/);
    expect(bind(fromData(data).with({ label: "Answers" }))).toThrow(/outside its definition/);
    expect(bind(fromData(data, { trusted: true }))().ok).toBe(true);
  });

  it("still reads its own beans", () => {
    const answers = fromData(
      defining(beanData({ a: text, b: { ...conditional("parent.a == 'x'"), mandatory: true } })),
    );
    expect(outcomeOf({ answers: { a: "x" } }, around(answers))).toEqual(errors("answers.b.b: mandatory"));
  });

  it.each([conditional, rule])("keeps its engine when it is added to that bean", (placed) => {
    const theirs = fromData(defining(placed("bean.a =~ '(a+)+b'")), { pattern });
    for (const schema of [bean({ id: p.int() }).extend(theirs), theirs.extend({ id: p.int() })]) {
      expect([validate({ a: "ab" }, schema).ok, validate({ a: LONG }, schema).ok]).toEqual([false, true]);
    }
  });
});
