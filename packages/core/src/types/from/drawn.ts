/** Another library's schema as params, which a form draws in its place. They never bind anything. */
import { definitionOf, type Definition } from "../../model/definition.ts";
import type { Schema } from "../../model/inference.ts";
import { any } from "../any/any.ts";
import { bean } from "../bean/bean.ts";
import { boolean, checkbox } from "../boolean.ts";
import { enumOf } from "../enum.ts";
import { lazy } from "../lazy/lazy.ts";
import { list } from "../list/list.ts";
import { map } from "../map/map.ts";
import { int } from "../number/int.ts";
import { number } from "../number/number.ts";
import type { Wiring } from "../param.ts";
import { string } from "../text/string.ts";
import type { Expected } from "./expected.ts";

function singleParam(expected: Expected, isRequired: boolean, wiring: Wiring): Schema {
  const { takesText, takesNumber, takesBoolean, takesNull, takesBlank } = expected;
  const options = { mandatory: isRequired && !takesNull && !takesBlank };
  const choices = expected.values?.filter((value) => value !== null).map(String) ?? [];
  if (choices.length > 0) return enumOf(choices)(wiring)(options);
  if (takesText !== false || (takesNumber !== undefined) === takesBoolean) return string(wiring)(options);
  if (takesBoolean) return options.mandatory ? checkbox(wiring)() : boolean(wiring)();
  return takesNumber === "integer" ? int(wiring)(options) : number(wiring)(options);
}

/** The params to draw for what a schema expects. Of a union of objects, they are those of all its variants. */
export function drawnFor(root: Expected, wiring: Wiring): Definition {
  const groups = new Map<Expected, Schema | undefined>();

  function groupParam(expected: Expected): Schema {
    if (!expected.takesObject) return list(wiring)(paramFor(expected.itemAt(0), false));
    const { properties, others } = expected.objectFor(() => undefined);
    if (properties.size === 0) return map(wiring)(paramFor(others, false));
    // In brackets, a dot in a name is a character.
    const nameOf = (name: string): string => (name.includes(".") ? `[${name}]` : name);
    const params = Array.from(properties, ([name, one]) => [nameOf(name), paramFor(one.expected, one.isRequired)]);
    return bean(wiring)(Object.fromEntries(params));
  }

  function paramFor(expected: Expected, isRequired: boolean): Schema {
    if (expected.isAnything) return any(wiring)();
    if (!expected.takesObject && !expected.takesList) return singleParam(expected, isRequired, wiring);
    if (!groups.has(expected)) groups.set(expected, undefined).set(expected, groupParam(expected));
    // One that is still being made holds itself.
    return groups.get(expected) ?? lazy(wiring)(() => paramFor(expected, false));
  }

  return definitionOf(paramFor(root, false));
}
