/** `unique: "sku"`: no two rows have the same value for one of their params. */
import { failure, type Failure } from "../../model/failure.ts";
import { attributeAt } from "../../model/values.ts";
import type { Node } from "../../runtime/node.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import { memberNodeOf, type RowParam } from "./row-param.ts";
import { numbersOf } from "./unique.ts";

/** The failure of a row's param whose value another row has too. */
export const IN_OTHER_ROW: Failure = /* @__PURE__ */ failure("list.not.unique", {}, { variant: "row" });

/** The index that each row was sent with. A stored row that was kept has none. */
export type Indexes = readonly (number | undefined)[];

/** The positions of the rows that repeat the value of one before them. A row without a value repeats none. */
export function repeatsIn(
  rows: readonly unknown[],
  { member }: RowParam,
  isEntity: (value: object) => boolean,
): number[] {
  const values = rows.map((row) => attributeAt(row, member.attribute));
  const seen = new Set<number>();
  return numbersOf(values, member.definition, isEntity).flatMap((number, position) =>
    values[position] == null || seen.size < seen.add(number).size ? [] : position,
  );
}

/** Reports each row that repeats a kept one, or one that was sent before it, and says whether there was any. */
export function failRepeats(
  rows: readonly unknown[],
  indexes: Indexes,
  item: Node,
  param: RowParam,
  here: Place,
  run: Run,
): boolean {
  const inOrder = rows
    .map((row, position) => ({ row, index: indexes[position] ?? -1 }))
    .sort((a, b) => a.index - b.index);
  const views = inOrder.map(({ row }) => run.withViews(row));
  const repeats = repeatsIn(views, param, (value) => run.transaction?.holds(value) === true);
  // Stored rows that already repeat one another are not the client's doing.
  const sent = repeats.map((position) => inOrder[position]?.index ?? -1).filter((index) => index >= 0);
  for (const index of sent)
    run.fail(memberNodeOf(item, param), here.item(index, index).enter(item.actual()), IN_OTHER_ROW);
  return sent.length > 0;
}
