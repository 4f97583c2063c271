import { IS_COPY } from "../../model/build.ts";
import { definitionOf, type Container, type Definition } from "../../model/definition.ts";
import { NOT_A_LIST } from "../../model/failure.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { As, Built, FieldOf, IsTrue, OptionsOf, Schema, TypingOf } from "../../model/inference.ts";
import { aBoolean, aString, either, expecting, oneOf, type OptionChecks } from "../../model/options.ts";
import type { ParamOptions } from "../../model/param-options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { container } from "../container.ts";
import { defineParam, type ParamType, type Wired } from "../param.ts";
import { sizeChecks, sizeOf, type SizeOptions } from "../size.ts";
import { listBinder, type List } from "./bind.ts";
import { listDescription } from "./describe.ts";
import type { MissingRows } from "./keyed.ts";
import { keyParamOf, lookedUp, uniqueParamOf } from "./row-param.ts";

/** The options of `p.list`. */
export interface ListOptions<MultiSelect = boolean, Name extends string = string, Key = Name> extends SizeOptions {
  /** No two items may be equal, or `list.not.unique`. With the name of one of the rows' params, no two may be equal in that. */
  readonly unique?: boolean | Name;
  /** In an update, the rows' param that picks the stored row to write into. A row without it is new. */
  readonly matchBy?: Key;
  /** With `matchBy`, what becomes of stored rows that were not sent. Default `"keep"` under `partial`, or else `"remove"`. */
  readonly missing?: MissingRows;
  /** Text is split on this, and empty pieces are dropped. */
  readonly separator?: string;
  /** Blank items are dropped, and an absent list is `[]`: for a `<select multiple>` and for rows that can be deleted. */
  readonly multiSelect?: As<MultiSelect, boolean>;
}

const checks: OptionChecks<ListOptions> = {
  ...sizeChecks,
  unique: either(aBoolean, aString),
  matchBy: aString,
  missing: oneOf("remove", "keep"),
  separator: expecting("a string that is not empty", (value) => typeof value === "string" && value !== ""),
  multiSelect: aBoolean,
};

/** The names of a row's params. Those of a `p.lazy` are known only at run time. */
export type ParamName<Row> = Row extends { pick(...names: (infer Name extends string)[]): unknown } ? Name : string;

/** A list's `Param` as editors and declarations show it. */
export type ListOf<Item extends Schema, With, Key = unknown> = FieldOf<
  TypingOf<Item>["value"][],
  ListOptions<"set" extends With ? true : boolean, ParamName<Item>>,
  With,
  "matchBy" extends With ? ["rows", Item, Key] : ["items", Item]
>;

/** The signature of `p.list`. */
export type ListBuilder = <
  Item extends Schema,
  const U,
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
  const Key = unknown,
>(
  item: Item,
  options?: OptionsOf<
    TypingOf<Item>["value"][],
    ListOptions<U, NoInfer<ParamName<Item>>, As<Key, NoInfer<ParamName<Item>>>>,
    M,
    N,
    A,
    X,
    D,
    T,
    S,
    K
  >,
) => Built<
  ListOf<Item, Flags<IsTrue<U> extends true ? "set" : "optional", M, N, A, X, D, T, S, K> | (K & "matchBy"), Key>,
  X
>;

function containerFor(item: Definition, options: ListOptions & ParamOptions, owner: string): Container {
  const { separator, unique = false, matchBy, missing, multiSelect = false } = options;
  if (multiSelect && options.default !== undefined) {
    throw new SchemaError(`${owner}: a "multiSelect" takes no "default": absent, it is empty.`);
  }
  if (missing !== undefined && matchBy === undefined) {
    throw new SchemaError(`${owner}: "missing" needs "matchBy", as in { matchBy: "id", missing: "${missing}" }.`);
  }
  const list: List = {
    item,
    separator,
    multiSelect,
    unique: unique === true,
    uniqueBy: typeof unique === "string" ? lookedUp(item, () => uniqueParamOf(item, unique)) : undefined,
    matchBy: IS_COPY || matchBy === undefined ? undefined : lookedUp(item, () => keyParamOf(item, matchBy)),
    missing,
    ...sizeOf(options, owner),
  };
  return container({
    children: () => [{ at: "index", definition: item }],
    malformed: NOT_A_LIST,
    size: list,
    matchBy,
    separator,
    unset: multiSelect ? [] : undefined,
    ofBlank: [],
    binder: (node, walker) => listBinder(node, list, walker),
    ...listDescription(list),
  });
}

/** An array of `item`, from an array, one value, a repeated key or indexed keys. */
export const list: Wired<ListBuilder> = (wiring) => (item, options) => {
  const definition = definitionOf(item, "p.list: the item");
  const type: ParamType<ListOptions> = {
    name: "list",
    args: { item },
    options: checks,
    build: (given, owner) => containerFor(definition, given, owner),
  };
  return defineParam(wiring, type, options);
};
