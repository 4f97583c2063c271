// Schemas under annotations that spell their types in full, as declarations of earlier releases do.
import { bean, defineType, inject, p } from "parambind";
import type { Bean, Builder, CustomTypeOptions, Given, IntOptions, ListOptions, Param, Unset } from "parambind";

type Plain = Given<unknown, unknown, unknown, unknown, Unset, Unset>;
type Id = Param<number, IntOptions, "optional", Given<true, unknown, unknown, unknown, Unset, Unset>, number>;
type Size = Param<number, IntOptions, "optional", Given<unknown, true, unknown, unknown, number, Unset>, number>;
type Rows = Param<{ id: number }[], ListOptions<boolean>, "optional", Plain, { id: number }[]>;

export const pattern: Builder<RegExp, CustomTypeOptions> = defineType({ name: "re", convert: (text) => RegExp(text) });
export const id: Id = p.int({ mandatory: true, source: "path" });
export const size: Size = p.int({ default: 1, nullable: true });
export const rows: Rows = p.list(bean({ id }));
export const order: Bean<{ id: Id; rows: Rows }, unknown, { id: number }, Plain> = bean(
  { id: p.int({ mandatory: true, source: "path" }), rows: p.list(bean({ id: p.int({ mandatory: true }) })) },
  { factory: inject<{ id: number }>("order") },
);
