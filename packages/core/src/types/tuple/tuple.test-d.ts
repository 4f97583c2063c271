import { p, type Infer } from "parambind";
import { expectTypeOf, it } from "vitest";

it("infers each item's type", () => {
  const pair = p.tuple([p.int(), p.string({ nullable: true })], { mandatory: true });
  expectTypeOf(pair).not.toBeAny();
  expectTypeOf<Infer<typeof pair>>().toEqualTypeOf<[number, string | null]>();
});
