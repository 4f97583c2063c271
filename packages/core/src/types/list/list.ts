import { definitionOf } from "../../model/definition.ts";
import type { As, Given, IsTrue, OptionsOf, Param, Schema, TypingOf, Unset } from "../../model/inference.ts";
import { aBoolean, expecting, type OptionChecks } from "../../model/options.ts";
import { defineParam, type ParamType } from "../../model/param.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { sizeChecks, sized, type SizeOptions } from "../size.ts";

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

/** An array of `item`, from an array, one value, a repeated key or indexed keys. */
export function list<Item extends Schema, const S, const M, const N, const A, const X, D = Unset, T = Unset>(
  item: Item,
  options?: OptionsOf<TypingOf<Item>["value"][], ListOptions<S>, M, N, A, X, D, T>,
): NoInfer<
  Param<
    TypingOf<Item>["value"][],
    ListOptions<IsTrue<S> extends true ? true : boolean>,
    IsTrue<S> extends true ? "set" : "optional",
    Given<M, N, A, X, D, T>
  >
> {
  const definition = definitionOf(item, "p.list: the item");
  const type: ParamType<ListOptions> = {
    name: "list",
    options: checks,
    form(given, owner) {
      const { separator, unique = false, multiSelect = false } = given;
      if (multiSelect && given.default !== undefined) {
        throw new SchemaError(`${owner}: a "multiSelect" takes no "default": absent, it is empty.`);
      }
      return { kind: "list", item: definition, separator, unique, multiSelect, ...sized(given, owner) };
    },
  };
  return defineParam(type, options ?? {});
}
