import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { parse, urlencoded } from "parambind";
import { toParams } from "parambind/forms";
import { it } from "vitest";
import { holds } from "../support/seeded.ts";
import { carried } from "./carried.ts";

it("binds what toParams wrote to the value that it was given", async () => {
  const property = fc.property(carried, ({ schema: make, value }) => {
    const schema = make();
    const params = toParams(value, schema);
    // Vitest's own strict comparison trips over a map with the key "constructor".
    deepStrictEqual(parse(params, schema), value);
    deepStrictEqual(parse(urlencoded(params.toString()), schema), value);
  });
  await holds("a form's round trip", property, 1000);
});
