/** Tells a blank that nobody has touched from one that clears a stored value. A browser sends both alike. */
import { isBlank, isBlob, isEmptyInput, isWithheld, notesOf, unsetOf } from "@parambind/core/internal";
import { everyBlock, isInlineBlock, type Block } from "./blocks.ts";

/** Whether a block is written into a stored object. `isPartial` is the call's option. */
export function isUpdate(block: Block, isPartial: boolean): boolean {
  const { declared, isInStoredRow } = block;
  return declared.inherited.update || isInStoredRow || declared.isPartialIn(isPartial) || isUpdateOnServer(block);
}

/** The browser's copy of a schema has a note in place of a factory. */
function isUpdateOnServer({ holder }: Block): boolean {
  if (holder?.kind !== "group") return false;
  return notesOf(holder.node.definition).server.includes("factory") || isUpdateOnServer(holder);
}

function holdsNothing(block: Block): boolean {
  return !block.entered.isFilled && !everyBlock(block).some(({ entered }) => entered.isLost);
}

/** Whether a block is an optional bean, union or tuple in which nothing is filled in. */
function isBlankSection(block: Block): boolean {
  const node = block.node.actual();
  const isSection =
    block.member !== undefined && !isInlineBlock(block) && block.kind === "group" && !node.options.mandatory;
  return isSection && holdsNothing(block);
}

/** Whether a block is an optional input whose blank an update would refuse, or write over a missing value. */
function isBlankInput(block: Block): boolean {
  const node = block.node.actual();
  const { mandatory, nullable } = node.options;
  const takesBlank = mandatory || nullable || unsetOf(node) !== undefined || isWithheld(node.definition);
  const isText = block.kind === "input" && !block.isKey && block.control.attributes["type"] !== "file";
  return isText && block.member !== undefined && !takesBlank && holdsNothing(block);
}

/**
 * Marks what is blank from the start of an update, and the form sends the marks along. That of a section is a blank under
 * its own name.
 */
export function markBlanks(root: Block, isPartial: boolean): void {
  for (const block of everyBlock(root).filter((one) => isUpdate(one, isPartial))) {
    if (block.kind === "group" && !block.isClosed && isBlankSection(block)) block.entered.texts = [""];
    else if (isBlankInput(block)) block.entered.wasBlank = true;
  }
}

/** Whether a section has that mark. */
export function isMarked(block: Block): boolean {
  return (
    block.kind === "group" && block.member !== undefined && !isInlineBlock(block) && block.entered.texts.some(isBlank)
  );
}

/** Whether a block of an update was and still is blank, or is blank since it could not show its value, as a password is. */
export function isLeftAsStored(block: Block, isPartial: boolean): boolean {
  const { kind, entered, node } = block;
  const wasBlank =
    kind === "input" ? entered.wasBlank || isWithheld(node.definition) : isMarked(block) && isBlankSection(block);
  return wasBlank && !entered.isFilled && isUpdate(block, isPartial);
}

/** Says which blanks of a posted form are left out before binding. */
export function untouchedIn(root: Block, isPartial: boolean): (steps: readonly string[], value: unknown) => boolean {
  const untouched = everyBlock(root).flatMap((block) => {
    const own = isLeftAsStored(block, isPartial) ? [block] : [];
    if (!isMarked(block) || !isBlankSection(block)) return own;
    // Outside an update the mark itself stays, since it is how `null` is written.
    return [...own, ...everyBlock(block).filter(({ path }) => path.length > block.path.length)];
  });
  const paths = new Set(untouched.map(({ path }) => JSON.stringify(path.map(String))));
  const isNothing = (value: unknown): boolean => isBlank(value) || (isBlob(value) && isEmptyInput(value));
  return (steps, value) => isNothing(value) && paths.has(JSON.stringify(steps));
}
