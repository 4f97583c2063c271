import { bean, p, validate } from "@parambind/core";
import { expect, it } from "vitest";
import { toJsonSchema } from "../openapi.ts";

const product = bean({ sku: p.string({ example: "A-1" }), old: p.int({ deprecated: true }) }, { name: "Product" });

it("describes an example and a deprecated param, which is still bound", () => {
  expect(toJsonSchema(product).properties).toEqual({
    sku: { type: "string", examples: ["A-1"] },
    old: { type: "integer", deprecated: true },
  });
  expect(validate({ old: "1" }, product)).toMatchObject({ ok: true, value: { old: 1 } });
});

it("leaves the name behind when a bean changes shape", () => {
  const derived = [product.pick("sku"), product.omit("sku"), product.partial(), product.extend({ n: p.int() })];
  expect(derived.map((one) => one["~definition"].options.name)).toEqual([undefined, undefined, undefined, undefined]);
  expect(product.extend({}, { mandatory: true })["~definition"].options.name).toBe("Product");
});
