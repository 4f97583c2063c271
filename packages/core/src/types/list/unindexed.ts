import { containerOf, isBean, resolved, type Definition } from "../../model/definition.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
import { fieldName, type Step } from "../../model/key-path.ts";
import { levelOf } from "../../model/level.ts";
import { itemParamsOf } from "../../model/visit.ts";

/** The first step or name inside an item. */
function firstIn(given: Definition): readonly Step[] {
  const item = containerOf(resolved(given))?.variants?.picker ?? resolved(given);
  if (isBean(item)) return levelOf(item)[0]?.steps ?? [];
  return itemParamsOf(item).length > 0 ? [0] : [];
}

/** Flat keys such as `rows[][sku]` or `rows[sku]` do not say where one item ends. The message shows a key that does. */
export function unindexed(path: readonly Step[], item: Definition): Failure {
  return invalidFormat("list", { variant: "unindexed", hints: { example: fieldName([...path, 0, ...firstIn(item)]) } });
}
