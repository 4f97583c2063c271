/** Takes apart a value that no schema describes. */
import { isDate } from "@parambind/expressions/internal";
import { isBlob } from "../model/blob.ts";
import type { FormHints, HintedField } from "../model/hints.ts";
import type { Step } from "../model/key-path.ts";
import { entriesPart, itemParts, NO_ITEMS, nullPart, type Field, type GroupPart, type Part } from "./part.ts";
import { entriesIn, itemsIn } from "./stored.ts";
import { checkWritableDepth } from "./unwritable.ts";

type Path = readonly Step[];

function listedPart(items: readonly unknown[], path: Path, hints: FormHints | undefined): Part {
  if (items.length === 0 && hints?.isList) return NO_ITEMS;
  const parts = itemParts(items, (item, index) => anyPart(item, [...path, index], hints?.item()));
  return { kind: "items", items: parts, needsIndexes: items.length === 1 && !hints?.isList };
}

function hintedPart(given: readonly HintedField[], path: Path): GroupPart {
  const fields = given.flatMap(([name, value, hints]): Field[] => {
    const part = anyPart(value, [...path, name], hints);
    return part ? [[[name], part]] : [];
  });
  return { kind: "group", fields };
}

/** What to send for a value of `p.any`. */
export function anyPart(value: unknown, path: Path, hints?: FormHints): Part | undefined {
  checkWritableDepth(path);
  if (value === null) return nullPart(hints);
  if (value === undefined || isBlob(value)) return undefined;
  const items = itemsIn(value);
  if (items) return listedPart(items, path, hints);
  const entries = entriesIn(value);
  const fields = entries && hints?.fieldsOf(Object(value));
  if (fields) return hintedPart(fields, path);
  if (entries) return entriesPart(entries, (inner, key) => anyPart(inner, [...path, key]));
  const text = isDate(value) ? value.toISOString() : String(value);
  return { kind: "single", text, json: typeof value === "number" || typeof value === "boolean" ? value : text };
}
