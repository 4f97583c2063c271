/** The `when` that says whether to show a field, in the browser's copy of a schema. */
import { conditionOf, notesOf, once, type BeanType, type Definition } from "@parambind/core/internal";
import type { Block } from "../forms/blocks.ts";
import type { Beans, When } from "../forms/visibility.ts";
import { whenFor } from "../forms/when.ts";

const declared = once((definition: Definition) =>
  once((bean: BeanType) => conditionOf(notesOf(definition).shown ?? "", bean, {}, "when")),
);

/** The copy may bind under a narrower condition than was declared. Where only the server can tell, it has none to show by. */
export function whenInCopy({ member }: Block, beans: Beans): When | undefined {
  if (!member || !beans.bean) return undefined;
  const { server, shown } = notesOf(member.definition);
  if (shown !== undefined) return whenFor(declared(member.definition)(beans.bean), beans);
  return server.includes("when") || server.includes("source") ? undefined : whenFor(member.when, beans);
}
