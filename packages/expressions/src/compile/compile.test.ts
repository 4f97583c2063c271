import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import { ExpressionError, type Kind, type Step } from "../internal.ts";
import { PRECEDENCE } from "../syntax/grammar.ts";
import { evaluate } from "../testing/evaluate.ts";

const functions = { pair: (a: unknown, b: unknown) => [a, b], kind: (a: unknown) => typeof a };
const jexl = new (createRequire(import.meta.url)("jexl").Jexl)();
jexl.addFunctions(functions);
jexl.addTransforms(functions);

type Text = fc.Arbitrary<string>;

/** Text with a generated part in each gap. */
function spelt(template: TemplateStringsArray, ...parts: Text[]): Text {
  return fc.tuple(...parts).map((values) => String.raw(template, ...values));
}

it("gives jexl's result wherever jexl does not surprise", async () => {
  // No value is null, a date or an empty list, and neither `||` nor `%` meets another operator unparenthesised.
  const operator = fc.constantFrom("+", "-", "*", "/", "//", "^", "==", "!=", "<", "<=", ">", ">=", "in", "&&");
  const ordering = fc.constantFrom("==", "!=", "<", ">=");
  const atom = fc.oneof(
    fc.constantFrom("0", "1", "2", "(-3)", "0.5", "true", "false", "''", "'1'", '"ab"', String.raw`'a\'b'`),
    fc.constantFrom("a", "b", "missing", "o.x", "o['x']", "o.y.z", "rows.n", "rows[0].n", "list", "list[1]", "o"),
  );
  const { value } = fc.letrec<{ value: string; operand: string }>((tie) => ({
    operand: fc.oneof(
      { maxDepth: 3 },
      atom,
      spelt`(${tie("value")})`,
      spelt`!${tie("operand")}`,
      spelt`(${tie("operand")} ${fc.constantFrom("||", "%")} ${tie("operand")})`,
      spelt`[${tie("value")}, ${tie("value")}]`,
      spelt`{ k: ${tie("value")} }.k`,
      spelt`(pair(${tie("value")}, ${tie("value")}))`,
      spelt`(${tie("operand")}|kind)`,
      spelt`list[${tie("value")}]`,
      spelt`rows[.n ${ordering} (${tie("value")})][0]`,
    ),
    value: fc.oneof(
      { maxDepth: 3 },
      tie("operand"),
      spelt`${tie("operand")} ${operator} ${tie("operand")}`,
      spelt`${tie("operand")} ${operator} ${tie("operand")} ${operator} ${tie("operand")}`,
      spelt`${tie("operand")} ? ${tie("value")} : ${tie("value")}`,
      spelt`${tie("operand")} ?: ${tie("value")}`,
    ),
  }));
  const scalar = fc.oneof(fc.integer({ min: -2, max: 3 }), fc.constantFrom("", "1", "ab", true, false, 0.5));
  const context = fc.record(
    {
      a: scalar,
      b: scalar,
      o: scalar.map((x) => ({ x })),
      list: fc.array(scalar, { minLength: 1, maxLength: 3 }),
      rows: fc.array(scalar, { minLength: 1, maxLength: 3 }).map((ns) => ns.map((n) => ({ n }))),
    },
    { noNullPrototype: true },
  );
  const property = fc.property(value, context, (text, data) => {
    expect(evaluate(text, data, { functions })).toStrictEqual(jexl.evalSync(text, data));
  });
  await holds("expressions equal jexl's", property, 2000);
});

it("never throws because of its data, and gives one result from both back ends", async () => {
  const operator = fc.constantFrom(...Object.keys(PRECEDENCE).filter((each) => !each.endsWith("~")));
  const key = fc.constantFrom("a", "b", "length", "constructor", "__proto__", "toString", "valueOf");
  const { value } = fc.letrec<{ value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        "a",
        "b",
        "a",
        "b",
        "null",
        "1",
        "'a'",
        "[]",
        "now()",
        "9007199254740993",
        "(exact < a)",
        "(a in [exact])",
        "(exact * a - b < -exact)",
        "(max([exact, a]) > sum(b, .a + exact))",
      ),
      spelt`(${tie("value")} ${operator} ${tie("value")})`,
      spelt`(${fc.constantFrom("!", "-", "size", "empty", "kind", "sum", "min", "not")}(${tie("value")}))`,
      spelt`(${tie("value")} ? ${fc.option(tie("value"), { nil: "" })} : ${tie("value")})`,
      spelt`(${tie("value")} =~ 'a*')`,
      spelt`${tie("value")}.${key}`,
      spelt`${tie("value")}[${tie("value")}]`,
      spelt`${tie("value")}[.${key} ${operator} ${tie("value")}]`,
      spelt`[${tie("value")}, { ${key}: ${tie("value")} }]`,
    ),
  }));
  const datum = fc.oneof(
    fc.anything({ key, maxDepth: 2, withBigInt: true, withDate: true, withMap: true, withNullPrototype: true }),
    fc.constantFrom<unknown>(Symbol("s"), [Symbol("s")], 0n, 2n, "0.0", Object.create(null), { toString: 1 }, Math.abs),
  );
  const kindOf = ([name, next]: readonly Step[]): Kind => (name === "exact" && !next ? "exact" : "other");
  const property = fc.property(value, datum, datum, datum, (text, a, b, exact) => {
    evaluate(text, { a, b, exact }, { functions, kindOf });
  });
  await holds("no data makes an expression throw", property, 2000);
});

it("compiles any text or refuses it, and never runs it as code or touches a prototype", async () => {
  const words = [
    ...Object.keys(PRECEDENCE),
    ..."()[]{}.,:?|!'\"`\\;# \n\u2028",
    ...["a", "a", "1", "null", "size", "pair", "__proto__", "constructor", "prototype", "${", "*/", "element"],
    ...[`'"+(globalThis.escaped=1)+"'`, `"\\\\"`, "'\n globalThis.escaped=1//'", "{__proto__:a}", "a[", "a."],
  ];
  const prototypes = [Object.prototype, Array.prototype, Function.prototype, String.prototype];
  const snapshot = (): unknown => prototypes.map((each) => Reflect.ownKeys(each));
  const before = snapshot();
  const text = fc.oneof(fc.string({ unit: fc.constantFrom(...words), maxLength: 7 }), fc.string({ unit: "binary" }));
  const property = fc.property(text, (source) => {
    let result: unknown;
    try {
      result = evaluate(source, { a: {} }, { functions });
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
    }
    expect(typeof result).not.toBe("function");
    expect(prototypes.includes(result as object)).toBe(false);
    expect("escaped" in globalThis).toBe(false);
  });
  await holds("text is never code", property, 5000);
  expect(snapshot()).toEqual(before);
});
