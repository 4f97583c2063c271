import { definitionOf, type Container, type Definition } from "../../model/definition.ts";
import type { As, Given, IsTrue, OptionsOf, Param, Schema, TypingOf, Unset } from "../../model/inference.ts";
import { aBoolean, expecting, type OptionChecks } from "../../model/options.ts";
import type { ParamOptions } from "../../model/param-options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { container } from "../container.ts";
import { defineParam, type ParamType, type Wired } from "../param.ts";
import { sizeChecks, sizeOf, type SizeOptions } from "../size.ts";
import { listBinder, NOT_A_LIST, type List } from "./bind.ts";
import { listDescription } from "./describe.ts";

/** The options of `p.list`. */
export interface ListOptions<MultiSelect = boolean> extends SizeOptions {
  /** No two items may be equal, or `list.not.unique`. */
  readonly unique?: boolean;
  /** Text is split on this, and empty pieces are dropped. */
  readonly separator?: string;
  /** Blank items are dropped, and an absent list is `[]`: for a `<select multiple>` and for rows that can be deleted. */
  readonly multiSelect?: As<MultiSelect, boolean>;
}

const checks: OptionChecks<ListOptions> = {
  ...sizeChecks,
  unique: aBoolean,
  separator: expecting("a string that is not empty", (value) => typeof value === "string" && value !== ""),
  multiSelect: aBoolean,
};

/** The signature of `p.list`. */
export type ListBuilder = <Item extends Schema, const S, const M, const N, const A, const X, D = Unset, T = Unset>(
  item: Item,
  options?: OptionsOf<TypingOf<Item>["value"][], ListOptions<S>, M, N, A, X, D, T>,
) => NoInfer<
  Param<
    TypingOf<Item>["value"][],
    ListOptions<IsTrue<S> extends true ? true : boolean>,
    IsTrue<S> extends true ? "set" : "optional",
    Given<M, N, A, X, D, T>
  >
>;

function containerFor(item: Definition, options: ListOptions & ParamOptions, owner: string): Container {
  const { separator, unique = false, multiSelect = false } = options;
  if (multiSelect && options.default !== undefined) {
    throw new SchemaError(`${owner}: a "multiSelect" takes no "default": absent, it is empty.`);
  }
  const list: List = { item, separator, unique, multiSelect, ...sizeOf(options, owner) };
  return container({
    children: () => [{ at: "index", definition: item }],
    malformed: NOT_A_LIST,
    size: list,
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
