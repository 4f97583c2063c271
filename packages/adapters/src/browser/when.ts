/** What a page loads only for a schema that has conditions. */
import {
  jexlFor,
  notesOf,
  once,
  type BeanType,
  type Definition,
  type Jexl,
  type Parsed,
} from "@parambind/core/internal";
import type { Block } from "../forms/blocks.ts";
import type { Means } from "../forms/page.ts";
import type { Beans, When } from "../forms/visibility.ts";
import { whenFor } from "../forms/when.ts";

/** Jexl for the browser's copy of a schema, and the `when` that says whether to show each of its fields. */
export function conditionsFor(parsed: Parsed): Jexl & Means {
  const jexl = jexlFor(parsed);
  const declared = once((definition: Definition) =>
    once((bean: BeanType) => jexl.conditionOf(notesOf(definition).shown ?? "", bean, {}, "when")),
  );

  /** The copy may bind under a narrower condition than was declared. Where only the server can tell, it has none to show by. */
  function whenOf({ member }: Block, beans: Beans): When | undefined {
    if (!member || !beans.bean) return undefined;
    const { server, shown } = notesOf(member.definition);
    if (shown !== undefined) return whenFor(declared(member.definition)(beans.bean), beans);
    return server.includes("when") || server.includes("source") ? undefined : whenFor(member.when, beans);
  }
  return { ...jexl, whenOf };
}
