/** Does what a row button asks. */
import { isBlank, type Definition } from "@parambind/core/internal";
import { blockAt, type Block, type RowsBlock } from "./blocks.ts";
import type { Entered } from "./entered.ts";
import { nameOf, pathOf } from "./names.ts";
import type { Action } from "./reserved.ts";
import type { Change } from "./state.ts";

/** The message key that says why a map cannot have a new entry under `key`, if it cannot. */
export function keyProblem(map: RowsBlock, key: string, top: Definition): string | undefined {
  if (isBlank(key)) return "form.key.missing";
  const isFree = key !== "__proto__" && !map.entered.children.has(key);
  return isFree && nameOf([...map.path, key], top) !== undefined ? undefined : "form.key.refused";
}

/** Binding orders rows by their indexes, so a list is numbered anew. */
function reorder({ entered }: RowsBlock, rows: readonly Entered[]): void {
  entered.children = new Map(rows.map((row, index) => [`${index}`, row]));
}

function added(rows: RowsBlock, key: string, top: Definition): Change | undefined {
  if (rows.blocks.length >= rows.maxItems) return undefined;
  if (!rows.isMap)
    reorder(
      rows,
      rows.blocks.map(({ entered }) => entered),
    );
  const step = rows.isMap ? key : rows.blocks.length;
  rows.entered.texts = [];
  rows.entered.at([step]).isNew = true;
  return { verb: "add", name: nameOf([...rows.path, step], top) ?? rows.name };
}

function removed(rows: RowsBlock, row: Block): Change {
  const others = rows.blocks.filter((one) => one !== row).map(({ entered }) => entered);
  if (rows.isMap) rows.entered.children.delete(String(row.path.at(-1)));
  else reorder(rows, others);
  if (others.length === 0) rows.entered.texts = [""];
  return { verb: "remove", name: rows.name, position: rows.blocks.indexOf(row), label: row.row };
}

function moved(rows: RowsBlock, row: Block, verb: "up" | "down", top: Definition): Change | undefined {
  const position = rows.blocks.indexOf(row) + (verb === "up" ? -1 : 1);
  if (rows.isMap || !rows.blocks[position]) return undefined;
  const order = rows.blocks.filter((one) => one !== row).toSpliced(position, 0, row);
  reorder(
    rows,
    order.map(({ entered }) => entered),
  );
  return { verb, name: nameOf([...rows.path, position], top) ?? rows.name };
}

/** The block that an action is about, if the form has it. */
export function targetOf({ name }: Action, root: Block, top: Definition): Block | undefined {
  const steps = name === "" ? [] : pathOf(name, top);
  const block = blockAt(root, steps);
  return block.path.length === steps.length ? block : undefined;
}

/** Changes what is entered as `verb` asks of a block, and says what it did. `key` is that of a map's new entry. */
export function applied(verb: string, block: Block, key: string, top: Definition): Change | undefined {
  const { holder } = block;
  if (verb === "add" && block.kind === "rows") return added(block, key, top);
  if (verb === "add" && block.kind === "group" && block.isClosed) {
    block.entered.isNew = true;
    // A blank for the section is enough to have it drawn.
    block.entered.texts = [""];
    return { verb, name: block.name };
  }
  if (holder?.kind !== "rows") return undefined;
  if (verb === "remove") return removed(holder, block);
  return verb === "up" || verb === "down" ? moved(holder, block, verb, top) : undefined;
}
