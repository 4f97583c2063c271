import { bean, configure, p, parse, type Options } from "parambind";
import { expectTypeOf, it } from "vitest";

class Order {
  total = 0;
  isPaid() {
    return true;
  }
}
const order = bean(
  {
    total: p.int({ mandatory: true }),
    page: p.int({ default: 1 }),
    country: p.int({ attributeName: "country.id", nullable: true }),
    confirm: p.string({ transient: true }),
    size: p.string({ transform: (text) => text.length }),
    lines: p.list(bean({ gift: p.checkbox() }), { mandatory: true }),
  },
  { type: Order },
);
type Copied = {
  total: number;
  lines: { gift?: boolean }[];
  page?: number;
  country?: { id?: number | null };
  size?: number;
};

it('gives a plain copy without defaults under read: "value"', () => {
  expectTypeOf(parse({}, order, { read: "value" })).toEqualTypeOf<Copied>();
  expectTypeOf(configure({ read: "value" }).parse({}, order)).toEqualTypeOf<Copied>();
  expectTypeOf(parse({}, order, { read: "value", partial: true }).total).toEqualTypeOf<number | undefined>();
  expectTypeOf(parse(1, p.int({ default: 1 }), { read: "value" })).toEqualTypeOf<number | undefined>();
  const event = p.union("kind", { a: bean({ n: p.int({ default: 1 }) }) });
  expectTypeOf(parse({}, event, { read: "value" })).toEqualTypeOf<{ kind: "a"; n?: number }>();
});

it("gives the usual value under any other", () => {
  const options: Options = { read: "json" };
  expectTypeOf(parse({}, order)).toEqualTypeOf<Order>();
  expectTypeOf(parse({}, order, {})).toEqualTypeOf<Order>();
  expectTypeOf(parse({}, order, { read: "form" })).toEqualTypeOf<Order>();
  expectTypeOf(parse({}, order, { read: options.read })).toEqualTypeOf<Order>();
  expectTypeOf(configure({ read: "value" }).parse({}, order, { read: "json" })).toEqualTypeOf<Order>();
});
