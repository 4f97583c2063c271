/** Finds the stored object behind a block. */
import { attributeAt, itemsIn } from "@parambind/core/internal";
import { isVariant, type Block } from "./blocks.ts";

/** The inputs that say which record a bean is: a row's key, and the params of its factory. */
function keysOf(block: Block): Block[] {
  if (block.kind !== "group" || !block.node.actual().is("bean")) return [];
  return block.blocks.filter(({ kind, member, isKey }) => kind === "input" && (isKey || member === undefined));
}

/** What `root` holds for a block. A row may have been moved, so it is found by its key; one without a key is new. */
export function storedAt(block: Block, root: unknown): unknown {
  const { holder, member } = block;
  if (!holder) return root;
  const outer = storedAt(holder, root);
  const keys = keysOf(block);
  const isMeant = (record: unknown): boolean =>
    keys.every(
      ({ member, node, entered }) => String(attributeAt(record, member?.attribute ?? node.steps)) === entered.texts[0],
    );
  if (member || isVariant(block)) return [attributeAt(outer, member?.attribute ?? [])].find(isMeant);
  return keys.length > 0 ? itemsIn(outer)?.find(isMeant) : undefined;
}
