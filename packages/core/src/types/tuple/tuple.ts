import { itemParts } from "../../describe/part.ts";
import { itemsIn } from "../../describe/stored.ts";
import { misfit } from "../../describe/unwritable.ts";
import { definitionOf, type Container, type Definition } from "../../model/definition.ts";
import { NOT_A_LIST } from "../../model/failure.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { Built, FieldOf, OptionsOf, Schema, TypingOf } from "../../model/inference.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { container } from "../container.ts";
import { defineParam, type Wired } from "../param.ts";
import { sizeOf } from "../size.ts";
import { tupleBinder } from "./bind.ts";

/** The value of a tuple of these params. */
export type TupleValue<Of extends readonly Schema[]> = { -readonly [Index in keyof Of]: TypingOf<Of[Index]>["value"] };

/** The signature of `p.tuple`. */
export type TupleBuilder = <
  const Of extends readonly Schema[],
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  params: Of,
  options?: OptionsOf<TupleValue<Of>, object, M, N, A, X, D, T, S, K>,
) => Built<FieldOf<TupleValue<Of>, object, Flags<"optional", M, N, A, X, D, T, S, K>, ["positions", Of]>, X>;

function containerFor(params: readonly Definition[], owner: string): Container {
  const { length } = params;
  const size = sizeOf({ minItems: length, maxItems: length }, owner);
  return container({
    children: () => params.map((definition, at) => ({ at, definition })),
    malformed: NOT_A_LIST,
    size,
    binder: (node, walker) => tupleBinder(node, params, size, walker),
    jsonSchema: (node, writer) => ({
      type: "array",
      [writer.draft === "draft-07" ? "items" : "prefixItems"]: params.map((param) =>
        writer.param(node.item(param, "item")),
      ),
      minItems: length,
      maxItems: length,
    }),
    fits: (value, fitter) =>
      Array.isArray(value) &&
      value.length === length &&
      params.every((param, index) => fitter.fits(param, value[index])),
    unbind(value, unbinder) {
      const values = itemsIn(value);
      if (values?.length !== length) misfit(unbinder.path, `a list of ${length}`);
      const items = itemParts(params, (param, index) => unbinder.unbind(param, values[index], index));
      // Leaving out only the item that is withheld would move those after it.
      return items.length === length ? { kind: "items", items, needsIndexes: true } : undefined;
    },
  });
}

/** A list of exactly these params, by position. */
export const tuple: Wired<TupleBuilder> = (wiring) => (params, options) => {
  if (!Array.isArray(params) || params.length === 0) {
    throw new SchemaError("p.tuple takes a list of params, as in p.tuple([p.number(), p.number()]).");
  }
  const definitions = params.map((param, index) => definitionOf(param, `p.tuple: item ${index + 1}`));
  const build = (_options: object, owner: string): Container => containerFor(definitions, owner);
  return defineParam(wiring, { name: "tuple", args: { items: [...params] }, options: {}, build }, options);
};
