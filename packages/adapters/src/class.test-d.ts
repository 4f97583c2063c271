import type { PipeTransform } from "@nestjs/common";
import { bean, factory, p, parse, type Infer } from "@parambind/core";
import { expectTypeOf, it } from "vitest";
import { fromClass } from "./class.ts";
import { ParambindPipe } from "./nest.ts";

declare class Search {
  q: string;
  page?: number;
  next(): Search;
}
const search = fromClass(Search);

it("gives an instance, alone or inside another schema", () => {
  expectTypeOf<Infer<typeof search>>().toEqualTypeOf<Search>();
  expectTypeOf(parse([], p.list(search, { mandatory: true }))).toEqualTypeOf<Search[]>();
  expectTypeOf(parse({}, bean({ search })).search).toEqualTypeOf<Search | undefined>();
  expectTypeOf(parse({}, bean({ search: search.with({ mandatory: true }) })).search).toEqualTypeOf<Search>();
});

it("keeps its type under expressions, and takes a factory's", () => {
  expectTypeOf(parse({}, search.with({ expressions: ["bean.page < 9"] }))).toEqualTypeOf<Search>();
  const stored = factory({ id: p.int() }, () => Object.assign(new Search(), { owner: 1 }));
  expectTypeOf(parse({}, search.with({ factory: stored })).owner).toEqualTypeOf<number>();
});

it("refuses a class that needs arguments, and unknown options", () => {
  // @ts-expect-error The class is made with no arguments.
  fromClass(Promise);
  // @ts-expect-error The whitelist always applies.
  fromClass(Search, { whitelist: true });
});

it("is a pipe to Nest", () => {
  expectTypeOf(new ParambindPipe({ convert: true })).toExtend<PipeTransform>();
});
