import { bean, defineType, factory, p, standard } from "parambind";
import type { FieldName, InferInput, SchemaOf } from "parambind";
import { describe, expectTypeOf, it } from "vitest";

const line = bean({ qty: p.int({ mandatory: true }) });

describe("a schema's input", () => {
  it("has each single value as JSON has it", () => {
    const weight = defineType({ name: "weight", convert: (text) => Number.parseFloat(text) });
    const all = bean({
      string: p.string({ transform: (text) => text.length }),
      int: p.int({ nullable: true }),
      bigint: p.bigint(),
      decimal: p.decimal(),
      checkbox: p.checkbox(),
      listed: p.enum(["a", "b"]),
      date: p.date(),
      file: p.file(),
      weight: weight(),
      any: p.any(),
    });
    expectTypeOf<InferInput<typeof all>>().toEqualTypeOf<{
      string?: string;
      int?: number | null;
      bigint?: number | string;
      decimal?: number | string;
      checkbox?: boolean;
      listed?: "a" | "b";
      date?: string;
      file?: File;
      weight?: string;
      any?: unknown;
    }>();
  });

  it("has the client's names, and needs only what is mandatory", () => {
    const schema = bean({
      country: p.int({ mandatory: true, attributeName: "country.id" }),
      "address.city": p.string({ mandatory: true }),
      confirm: p.string({ transient: true }),
      page: p.int({ default: 1 }),
    });
    expectTypeOf<InferInput<typeof schema>>().toEqualTypeOf<{
      country: number;
      address: { city: string };
      confirm?: string;
      page?: number;
    }>();
  });

  it("has the params of a factory and of an inline bean at the bean's own level", () => {
    const load = factory({ id: p.int({ mandatory: true }) }, () => new Date());
    const schema = bean({ line: line.with({ inline: true }), note: p.string() }, { factory: load });
    expectTypeOf<InferInput<typeof schema>>().toEqualTypeOf<{ id: number; qty: number; note?: string }>();
    const shorter = schema.omit("line").with({ unknown: "reject" });
    expectTypeOf<InferInput<typeof shorter>>().toEqualTypeOf<{ id: number; note?: string }>();
  });

  it("reaches into containers", () => {
    const schema = bean({
      list: p.list(line).with({ mandatory: true }),
      map: p.map(p.date()),
      tuple: p.tuple([p.int(), p.date()]),
      either: p.firstOf([p.int(), line]),
      json: p.json(line),
      lazy: p.lazy(() => line),
      pay: p.union("type", { card: line, cash: bean({}) }),
    });
    expectTypeOf<InferInput<typeof schema>>().toEqualTypeOf<{
      list: { qty: number }[];
      map?: Record<string, string>;
      tuple?: [number, string];
      either?: number | { qty: number };
      json?: { qty: number } | string;
      lazy?: { qty: number };
      pay?: { type: "card"; qty: number } | { type: "cash" };
    }>();
  });

  it("may be text in a form", () => {
    const schema = bean({ lines: p.list(line), gift: p.checkbox(), size: p.enum(["s", "m"]), cover: p.file() });
    expectTypeOf<InferInput<typeof schema, "form">>().toEqualTypeOf<{
      lines?: { qty: number | string }[];
      gift?: boolean | string;
      size?: string;
      cover?: File | ArrayLike<File> | null;
    }>();
  });

  it("may be undefined for a param that need not be sent", () => {
    const [optional, mandatory] = [p.int({ default: 1 }), p.int({ mandatory: true })] as const;
    expectTypeOf<InferInput<typeof optional>>().toEqualTypeOf<number | undefined>();
    expectTypeOf<InferInput<typeof mandatory>>().toEqualTypeOf<number>();
  });

  it("is what the annotation says for a recursive schema", () => {
    interface Tree {
      size: number;
      children?: Tree[];
    }
    const tree: SchemaOf<Tree, Tree> = bean({ size: p.int({ mandatory: true }), children: p.list(p.lazy(() => tree)) });
    const untold: SchemaOf<Tree> = tree;
    expectTypeOf<InferInput<typeof tree>>().toEqualTypeOf<Tree>();
    expectTypeOf<InferInput<typeof untold>>().toBeUnknown();
    expectTypeOf<{ size: "1"; children: [{ size: "2" }] }>().toExtend<InferInput<typeof tree, "form">>();
    expectTypeOf<"children[0].children[1].size">().toExtend<FieldName<typeof tree>>();
    expectTypeOf<"children[0].seize">().not.toExtend<FieldName<typeof tree>>();
  });
});

describe("the names of a schema's fields", () => {
  it("are spelt as its errors spell them", () => {
    const schema = bean({ "address.city": p.string(), lines: p.list(line), cover: p.file(), prefs: p.map(p.int()) });
    expectTypeOf<FieldName<typeof schema>>().toEqualTypeOf<
      | "address"
      | "address.city"
      | "lines"
      | `lines[${number}]`
      | `lines[${number}].qty`
      | "cover"
      | "prefs"
      | `prefs.${string}`
      | `prefs[${string}`
    >();
  });

  it("are those of every variant", () => {
    const pay = p.union("type", { card: line, cash: bean({ tip: p.int() }) });
    expectTypeOf<FieldName<typeof pay>>().toEqualTypeOf<"type" | "qty" | "tip">();
  });
});

describe("the input of rows by key", () => {
  const row = bean({ id: p.int(), sku: p.string({ mandatory: true }), qty: p.int() });
  const order = bean({ lines: p.list(row, { matchBy: "id" }) });

  it("is whole outside partial", () => {
    expectTypeOf<InferInput<typeof order>>().toEqualTypeOf<{ lines?: { id?: number; sku: string; qty?: number }[] }>();
  });

  it("is partial only in a row that has its key", () => {
    const change = order.partial();
    const call = standard(order, { partial: true });
    type Rows = ({ id?: number; sku: string; qty?: number } | { id: number; sku?: string; qty?: number })[];
    expectTypeOf<InferInput<typeof change>>().toEqualTypeOf<{ lines?: Rows }>();
    expectTypeOf<NonNullable<(typeof call)["~standard"]["types"]>["input"]>().toEqualTypeOf<{ lines?: Rows }>();
  });
});
