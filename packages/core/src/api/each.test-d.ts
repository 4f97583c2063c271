import { expectTypeOf, it } from "vitest";
import { bean, p, parse, validate, validateEach } from "../index.ts";

const row = bean({ n: p.int({ mandatory: true }) });

it("gives each row the schema's value", async () => {
  for await (const result of validateEach([], row)) {
    expectTypeOf(result.index).toEqualTypeOf<number>();
    if (result.ok) expectTypeOf(result.value).toEqualTypeOf<{ n: number }>();
    else expectTypeOf(result.truncated).toEqualTypeOf<true | undefined>();
  }
  for await (const result of validateEach([], row, { partial: true })) {
    if (result.ok) expectTypeOf(result.value).toEqualTypeOf<{ n?: number }>();
  }
});

it("has no value under only", () => {
  const result = validate({}, row, { only: ["n"] });
  if (result.ok) expectTypeOf(result.value).toEqualTypeOf<undefined>();
  expectTypeOf(parse({}, row, { only: ["n"] })).toEqualTypeOf<undefined>();
  expectTypeOf(parse({}, row, { concurrency: 2 })).toEqualTypeOf<{ n: number }>();
});
