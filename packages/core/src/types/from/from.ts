import { TEXT_INPUT } from "../../describe/input-attributes.ts";
import { definitionOf, type Container, type Definition, type Structure } from "../../model/definition.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { Built, FieldOf, OptionsOf } from "../../model/inference.ts";
import type { Scalar } from "../../model/scalar.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { MIXED } from "../any/bind.ts";
import { anyPart } from "../../describe/any-part.ts";
import { boolean } from "../boolean.ts";
import { container } from "../container.ts";
import { int } from "../number/int.ts";
import { number } from "../number/number.ts";
import { defineParam, type Wired, type Wiring } from "../param.ts";
import { fromBinder } from "./bind.ts";
import type { Converters } from "./convert.ts";
import { foreignJsonSchema } from "./describe.ts";
import { drawnFor } from "./drawn.ts";
import { expectedBy, type Expected } from "./expected.ts";
import { descriptionOf, isForeignSchema, type ForeignSchema } from "./foreign.ts";

/** The signature of `p.from`. */
export type FromBuilder = <
  Input,
  Value,
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  schema: ForeignSchema<Input, Value>,
  options?: OptionsOf<NoInfer<Value>, object, M, N, A, X, D, T, S, K>,
) => Built<FieldOf<Value, object, Flags<"root", M, N, A, X, D, T, S, K>, ["json", Input, "foreign"]>, X>;

function convertersOf(wiring: Wiring): Converters {
  // Each of these builders makes a scalar.
  const typeOf = (param: unknown): Scalar => definitionOf(param).type as Scalar;
  return { integer: typeOf(int(wiring)()), number: typeOf(number(wiring)()), boolean: typeOf(boolean(wiring)()) };
}

function structureOf(expected: Expected): Structure {
  if (expected.isAnything || expected.takesObject) return "nested";
  if (!expected.takesList) return "single";
  const { takesObject, takesList } = expected.itemAt(0);
  return takesObject || takesList ? "nested items" : "items";
}

function containerFor(schema: ForeignSchema, wiring: Wiring): Container {
  // Not before the first use, since a recursive schema may name one that is defined later.
  let known: Expected | undefined;
  const expected = (): Expected => (known ??= expectedBy(descriptionOf(schema, "input", "draft-2020-12")));
  let drawn: Definition | undefined;
  return container({
    children: () => [],
    malformed: MIXED,
    isOpen: true,
    structure: () => structureOf(expected()),
    binder: (node) => fromBinder(node, { schema, expected: expected(), converters: convertersOf(wiring) }),
    jsonSchema: (node, writer) => foreignJsonSchema(schema, node, writer),
    fits: (_value, { strictness }) => strictness !== "sure",
    unbind: (value, { path, hints }) => anyPart(value, path, hints),
    inputAttributes: () => TEXT_INPUT,
    drawnAs: () => (drawn ??= drawnFor(expected(), wiring)),
  });
}

/** The value that another library's Standard Schema gives, with forms and queries converted for it. */
export const from: Wired<FromBuilder> = (wiring) => (schema, options) => {
  if (!isForeignSchema(schema)) {
    throw new SchemaError("p.from takes a Standard Schema, such as one of Zod 3.24 or later, Valibot or ArkType.");
  }
  const build = (): Container => containerFor(schema, wiring);
  return defineParam(wiring, { name: "from", args: { schema }, options: {}, build }, options);
};
