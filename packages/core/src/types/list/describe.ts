/** A list in JSON Schema and in forms. */
import type { DescribedContainer, SchemaWriter } from "../../describe/container.ts";
import { TEXT_INPUT } from "../../describe/input-attributes.ts";
import { defined } from "../../describe/keywords.ts";
import { itemParts, NO_ITEMS, type Part } from "../../describe/part.ts";
import { itemsIn } from "../../describe/stored.ts";
import { misfit, unwritable } from "../../describe/unwritable.ts";
import type { Step } from "../../model/key-path.ts";
import type { JsonSchema } from "../../model/scalar.ts";
import type { Node } from "../../runtime/node.ts";
import { allFit } from "../size.ts";
import type { List } from "./bind.ts";
import { keepsRows, rowNodesOf } from "./keyed.ts";
import type { RowParam } from "./row-param.ts";
import { repeatsIn } from "./unique-by.ts";
import { areUnique } from "./unique.ts";

function checkSeparable(items: readonly Part[], separator: string, path: readonly Step[]): void {
  // With the separator "--", an item that ends in "-" would move it too.
  const index = items.findIndex(
    (item) => item.kind === "single" && (item.text + separator).indexOf(separator) < item.text.length,
  );
  if (index >= 0) throw unwritable([...path, index], `would be split at its list's separator, "${separator}"`);
}

/** A row under `matchBy`: a stored one with its key, which `partial` reaches, or a new one without. */
function keyedRowSchema(list: Node, param: RowParam, writer: SchemaWriter): JsonSchema {
  const { fresh, stored } = rowNodesOf(list, param);
  const withKey = (value: JsonSchema): JsonSchema =>
    param.member.steps.reduceRight(
      (inner, step) => ({ type: "object", properties: { [step]: inner }, required: [step] }),
      value,
    );
  const hasKey = withKey({ not: { type: "null" } });
  const [whole, update] = [writer.param(fresh), writer.param(stored)];
  if (JSON.stringify(whole) === JSON.stringify(update)) return whole;
  return { anyOf: [{ allOf: [update, hasKey] }, { allOf: [whole, { not: hasKey }] }] };
}

/** How a list describes itself. */
export function listDescription(list: List): DescribedContainer {
  const { item, minItems, maxItems, unique, uniqueBy, matchBy, separator, multiSelect } = list;
  return {
    jsonSchema(node, writer) {
      const items =
        matchBy && writer.io === "input"
          ? keyedRowSchema(node, matchBy(), writer)
          : writer.param(node.item(item, "item"));
      // Objects that differ, such as two files, can have the same JSON.
      const staysUnique = writer.io === "input" || /^(?:string|number|integer|boolean)$/.test(String(items["type"]));
      const uniqueItems = (unique && staysUnique) || undefined;
      // Stored rows that are kept count towards the minimum.
      const keeps =
        matchBy &&
        writer.io === "input" &&
        node.inherited.update &&
        keepsRows(list.missing, node, writer.isPartial === true);
      return defined({ type: "array", items, minItems: (!keeps && minItems) || undefined, maxItems, uniqueItems });
    },
    fits(value, fitter) {
      const isSure =
        Array.isArray(value) &&
        (!unique || areUnique(value, item, () => false)) &&
        (!uniqueBy || repeatsIn(value, uniqueBy(), () => false).length === 0);
      return (isSure || fitter.strictness !== "sure") && allFit(itemsIn(value), list, item, fitter);
    },
    unbind(value, unbinder) {
      const values = itemsIn(value) ?? misfit(unbinder.path, "a list");
      if (values.length === 0) return { ...NO_ITEMS, implied: multiSelect };
      const items = itemParts(values, (one, index) => unbinder.unbind(item, one, index));
      if (separator !== undefined) checkSeparable(items, separator, unbinder.path);
      // A list whose items are all withheld must not pass for an empty one.
      return items.length > 0 ? { kind: "items", items, separator } : undefined;
    },
    keepsRows: (node, isPartial) => matchBy !== undefined && keepsRows(list.missing, node, isPartial),
    rowKey: matchBy && (() => matchBy().member),
    inputAttributes(inputOf) {
      const input = inputOf(item);
      if (input === undefined) return undefined;
      if (input["type"] === "file") return { ...input, multiple: true };
      if (separator !== undefined) return TEXT_INPUT;
      // With `multiple`, an email input would send its addresses as one text.
      return multiSelect && input["type"] !== "email" ? { ...input, multiple: true } : input;
    },
  };
}
