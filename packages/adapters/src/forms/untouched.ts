/** Tells a blank that nobody has touched from one that clears a stored value. A browser sends both alike. */
import { hasParams, isBlank, isBlob, isEmptyInput, isWithheld } from "@parambind/core/internal";
import { everyBlock, isInlineBlock, type Block } from "./blocks.ts";
import type { Page } from "./page.ts";

function isUpdate({ node, isInStoredRow }: Block, { state }: Page): boolean {
  return node.inherited.update || isInStoredRow || node.isPartialIn(state.partial === true);
}

/** Whether a block is an optional bean or union in which nothing is filled in. */
function isBlankSection(block: Block): boolean {
  const node = block.node.actual();
  const isSection = block.member !== undefined && !isInlineBlock(block) && hasParams(node) && !node.options.mandatory;
  return isSection && !block.entered.isFilled && !everyBlock(block).some(({ entered }) => entered.isLost);
}

/** Gives each section that is blank from the start a blank under its own name, which the form sends along. */
export function markBlankSections(page: Page): void {
  for (const block of everyBlock(page.root)) {
    if (block.kind === "group" && !block.isClosed && isUpdate(block, page) && isBlankSection(block))
      block.entered.texts = [""];
  }
}

/** Whether a section has that mark. */
export function isMarked(block: Block): boolean {
  return (
    block.kind === "group" && block.member !== undefined && !isInlineBlock(block) && block.entered.texts.some(isBlank)
  );
}

/**
 * Says which blanks of a posted form are left out before binding: those of a section that was and still is blank, and
 * in an update that of an input which could not show its stored value, such as a password's.
 */
export function untouchedIn(page: Page): (steps: readonly string[], value: unknown) => boolean {
  const untouched = everyBlock(page.root).flatMap((block) => {
    if (block.kind === "input") return isWithheld(block.node.definition) && isUpdate(block, page) ? [block] : [];
    if (!isMarked(block) || !isBlankSection(block)) return [];
    // Outside an update the mark itself stays, since it is how `null` is written.
    return everyBlock(block)
      .slice(isUpdate(block, page) ? 0 : 1)
      .filter((inner) => inner === block || inner.path.length > block.path.length);
  });
  const paths = new Set(untouched.map(({ path }) => JSON.stringify(path.map(String))));
  const isNothing = (value: unknown): boolean => isBlank(value) || (isBlob(value) && isEmptyInput(value));
  return (steps, value) => isNothing(value) && paths.has(JSON.stringify(steps));
}
