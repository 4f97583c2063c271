import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { bean, p, type Infer } from "parambind";
import { expectTypeOf, it } from "vitest";

const order = bean({ id: p.int({ mandatory: true }), country: p.int({ attributeName: "country.id" }) });

it("makes every schema a Standard Schema and a Standard JSON Schema", () => {
  expectTypeOf(order).toExtend<StandardSchemaV1<unknown, Infer<typeof order>>>();
  expectTypeOf(order).toExtend<StandardJSONSchemaV1<unknown, Infer<typeof order>>>();
  expectTypeOf(p.list(p.date())).toExtend<StandardSchemaV1<unknown, Date[] | undefined>>();
  expectTypeOf(p.int()).not.toExtend<StandardSchemaV1<unknown, string | undefined>>();
});

it("lets the specification's own types infer the value", () => {
  expectTypeOf<StandardSchemaV1.InferOutput<typeof order>>().toEqualTypeOf<{ id: number; country?: { id?: number } }>();
  expectTypeOf<StandardSchemaV1.InferInput<typeof order>>().toBeUnknown();
});
