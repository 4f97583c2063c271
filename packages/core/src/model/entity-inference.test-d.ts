import { bean, factory, inject, p, type FitsEntity, type Schema } from "parambind";
import { describe, expectTypeOf, it } from "vitest";

class Line {
  id = 0;
  qty = 1;
}

class Order {
  total = 0;
  note: string | null = null;
  address?: { city: string; zip: string };
  lines: Line[] = [];
  tags = new Set<string>();
}

const misfitsOf = <Of extends Schema & { "~typing"?: { misfits(): unknown } }>(_schema: Of) =>
  expectTypeOf<ReturnType<NonNullable<Of["~typing"]>["misfits"]>>();

describe("a bean that satisfies FitsEntity", () => {
  it("may leave attributes out, move params and have transient ones", () => {
    const load = factory({ orderId: p.int() }, async () => new Order());
    bean(
      {
        total: p.string({ transform: (text) => text.length }),
        note: p.string({ nullable: true }),
        town: p.string({ attributeName: "address.city" }),
        lines: p.list(bean({ qty: p.int() })),
        tags: p.list(p.string()),
        agreed: p.checkbox({ transient: true }),
      },
      { factory: load },
    ) satisfies FitsEntity;
  });

  it("has no param that the entity lacks or cannot hold", () => {
    const order = bean({ totl: p.int(), total: p.string() }, { type: Order });
    // @ts-expect-error -- see the two texts below
    order satisfies FitsEntity;
    misfitsOf(order).toEqualTypeOf<
      "totl: the entity has no such attribute" | "total: the entity's attribute has another type"
    >();
  });

  it("is checked against the type that inject is told", () => {
    const factory = inject<Order>("order");
    bean({ total: p.int() }, { factory }) satisfies FitsEntity;
    misfitsOf(bean({ totl: p.int() }, { factory })).toEqualTypeOf<"totl: the entity has no such attribute">();
  });

  it("is checked at every depth, also after extend", () => {
    const order = bean({ address: bean({ zip: p.int() }) }, { type: Order }).extend({
      total: p.int({ nullable: true }),
      lines: p.list(bean({ qyt: p.int() })),
    });
    misfitsOf(order).toEqualTypeOf<
      | "address.zip: the entity's attribute has another type"
      | "total: the entity's attribute cannot be null"
      | "lines[].qyt: the entity has no such attribute"
    >();
  });

  it("is checked against the entities of the beans in it", () => {
    const outer = bean({ free: p.int(), line: bean({ qty: p.date() }, { type: Line }) });
    misfitsOf(outer).toEqualTypeOf<"line.qty: the entity's attribute has another type">();
  });
});
