import { bean, configure, factory, p, parse, validate, type Checked, type Infer, type Options } from "parambind";
import { expectTypeOf, it } from "vitest";

const line = bean({ id: p.int(), sku: p.string({ mandatory: true }) });

it("types the result of write: false as having no value", () => {
  const dry = validate({}, line, { write: false });
  if (dry.ok) expectTypeOf(dry).toEqualTypeOf<Checked>();
  expectTypeOf(parse({}, line, { write: false })).toEqualTypeOf<undefined>();
  expectTypeOf(configure({ write: false }).parse({}, line)).toEqualTypeOf<undefined>();
  expectTypeOf(configure({ write: false }).parse({}, line, { write: true })).toEqualTypeOf<Infer<typeof line>>();
  expectTypeOf(parse({}, line, { write: Boolean(1) })).toEqualTypeOf<Infer<typeof line> | undefined>();
});

it("keeps the value for options of the type Options", () => {
  const options: Omit<Options, "partial"> = {};
  expectTypeOf(parse({}, line, options)).toEqualTypeOf<Infer<typeof line>>();
});

it("takes only the names of a row's params for matchBy and unique", () => {
  const order = { lines: [{ id: 1, sku: "A" }] };
  const lines = p.list(line, { matchBy: "id", missing: "keep", unique: "sku" });
  expectTypeOf(parse({}, bean({ lines }, { factory: factory({}, () => order) }))).toEqualTypeOf<typeof order>();
  // @ts-expect-error: no such param
  p.list(line, { matchBy: "idd" });
  // @ts-expect-error: no such param
  lines.with({ unique: "code" });
  p.list(
    p.lazy(() => line),
    { matchBy: "id" },
  );
});
