import { bean, jsonText, p, parse, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { WALKERS } from "../packages/core/src/testing/outcome.ts";

const ORDINARY = { writable: true, enumerable: true, configurable: true };

// Such keys are stored in a way of their own, so that V8 makes no room for the indexes below. `bench/worst.js` measures that.
describe.each(WALKERS)("keys that are high indexes, $walker", ({ compile }) => {
  const json = '{"b":1,"1000":2,"7":3,"10":4,"4294967295":5,"010":6}';

  it.each([
    ["a map", p.map(p.int())],
    ["a map with a validator", p.map(p.int({ validator: () => true }))],
    ["a bean that keeps them", bean({}, { unknown: "keep" })],
    ["any value", p.any()],
  ])("are ordinary properties of %s", (_, param) => {
    const value = parse(jsonText(`{"a":${json}}`), bean({ a: param }), { compile }).a;
    expect(Object.keys(value)).toEqual(["7", "10", "1000", "b", "4294967295", "010"]);
    for (const [key, number] of Object.entries(JSON.parse(json)))
      expect(Object.getOwnPropertyDescriptor(value, key)).toEqual({ ...ORDINARY, value: number });
  });
});

it.each([
  [[1, "1", 1n, "#1", "n1"], true],
  [[0, -0], false],
  [[1n << 64n, 1n << 65n], true],
  [[1n << 64n, 1n << 64n], false],
  [[[1n], [1n]], false],
])("tells whether %o are unique", (items, areUnique) => {
  const schema = p.list(p.any(), { unique: true });
  // The numbers of a long list are compared by their text.
  const others = Array.from({ length: 300 }, (_, at) => at + 2);
  expect([validate(items, schema).ok, validate([...others, ...items], schema).ok]).toEqual([areUnique, areUnique]);
});

it("sets invalid values aside in the same way once there is no room for more warnings", () => {
  const schema = p.list(p.int({ onInvalid: "default", default: 0, maxValue: 8 }));
  const result = validate(["x", "x", "x", "7", "9", "", "y"], schema, { limits: { errors: 2 } });
  expect(result).toMatchObject({
    ok: true,
    value: [0, 0, 0, 7, 0, 0, 0],
    warnings: [{ field: "[0]" }, { field: "[1]" }],
  });
});
