import { expect, it } from "vitest";
import { compileFunction, ITEM, type Kind, parseExpression, type Step } from "../internal.ts";
import { clock, evaluate, problem } from "../testing/evaluate.ts";

const variables = ["bean", "locals"];
const kindOf = (path: readonly Step[]): Kind => (path.at(-1) === "items" ? "list" : "other");
const options = { variables, kindOf };

it("takes its variables by position", () => {
  expect(evaluate("[bean.a, locals.a]", { a: 1 }, options, { a: 2 })).toEqual([1, 2]);
});

it.each([true, false])("takes a third and a fourth variable after the clock (generate: %s)", (generate) => {
  const four = { variables: [...variables, "parent", "root"] };
  const expression = parseExpression("[bean, locals, parent, root]", four);
  expect(compileFunction(expression, { generate })(1, 2, clock, 3, 4)).toEqual([1, 2, 3, 4]);
  expect(problem("parnet", four)).toBe(
    'unknown variable "parnet": it can read bean, locals, parent and root. Did you mean "parent"?',
  );
});

it.each([
  ["bena.a", "bena", "bean"],
  ["age > 1", "age", "bean.age"],
  [".age > 1", "age", "bean.age"],
])("refuses the unknown variable in %s", (text, name, meant) => {
  const message = `unknown variable "${name}": it can read bean and locals. Did you mean "${meant}"?`;
  expect(problem(text, options)).toBe(message);
});

it.each([
  ["1", []],
  ["size(bean)", [["bean"]]],
  ["bean.a.b == bean.a['b']", [["bean", "a", "b"]]],
  ["bean['a.b']", [["bean", "a.b"]]],
  ["bean.items[0].qty + bean.items.length", [["bean", "items"]]],
  ["bean.items[.qty > size(locals)].qty", [["bean", "items"], ["locals"]]],
  ["bean[locals.key].x", [["bean"], ["locals", "key"]]],
  ["(locals ?: bean.a).b", [["locals"], ["bean", "a"]]],
])("lists what %s reads", (text, reads) => {
  expect(parseExpression(text, options).reads).toEqual(reads);
});

it.each<[string, Step[]]>([
  ["bean.items[0].qty", ["bean", "items", ITEM, "qty"]],
  ["bean['items'][1 + 1]['qty']", ["bean", "items", ITEM, "qty"]],
  ["bean.items[.qty > 1].length", ["bean", "items", ITEM, "qty"]],
  ["bean.items.length", ["bean", "items"]],
  ["bean.name.length", ["bean", "name", "length"]],
])("asks about each prefix of %s, shortest first", (text, path) => {
  const asked: (readonly Step[])[] = [];
  parseExpression(text, { variables, kindOf: (each) => (asked.push(each), kindOf(each)) });
  expect(asked).toEqual(path.map((_, at) => path.slice(0, at + 1)));
});

it("asks about a step after a filter as one into an item, and lets the answer throw", () => {
  const asked: (readonly Step[])[] = [];
  const failure = new RangeError("undeclared");
  const strict = (path: readonly Step[]): Kind => {
    asked.push(path);
    if (path.includes("skew")) throw failure;
    return kindOf(path);
  };
  expect(() => parseExpression("bean.items[.qty > 1].skew", { kindOf: strict })).toThrow(failure);
  expect(asked.at(-1)).toEqual(["bean", "items", ITEM, "skew"]);
});

it("refuses a named step into a list", () => {
  expect(problem("bean.items.qty", options)).toBe(
    'bean.items is a list, so it has no "qty". Use an index, bean.items[0].qty, or a filter, bean.items[.qty == 1].',
  );
});

it.each([
  ["a < b", true],
  ["(a + 1 >= size(b))", true],
  ["a == b", false],
  ["!(a < b)", false],
  ["a < b && c", false],
])("says whether %s is one comparison", (text, comparison) => {
  expect(parseExpression(text)).toMatchObject({ text, comparison });
});
