/** The list at the top of a form that was not saved. */
import { everyBlock, outwards, type Block } from "./blocks.ts";
import { againOf } from "./field.ts";
import type { Page } from "./page.ts";

/** One line of the summary. */
export interface SummaryLine {
  readonly text: string;
  /** The id of the element to link to, which holds the field's label too. A hidden input has none. */
  readonly target: string | undefined;
}

/** The id of the element that holds all of a block: its label, its control and its notes. */
export function outerIdOf(block: Block): string {
  return block.kind === "input" ? `${block.id}--field` : block.id;
}

/** Each error, and each file or password that has to be given again, in the order of the form. */
export function summaryOf(page: Page): SummaryLine[] {
  const { root, words, visibility, errors } = page;
  return everyBlock(root).flatMap((block) => {
    const again = againOf(block, page);
    const texts = [...(errors.get(block) ?? []), ...(again === undefined ? [] : [again])];
    if (texts.length === 0) return [];
    const isLinked = block !== root && !block.isKey && !outwards(block).some((one) => visibility.isWithheld(one));
    const target = isLinked && !page.state.unread ? outerIdOf(block) : undefined;
    // A validator's message, or another library's, may not say which field it is about.
    const { label, row } = block;
    const isNamed = (text: string): boolean =>
      !isLinked || row?.endsWith(label) === true || text.toLowerCase().includes(label.toLowerCase());
    return texts.map((text) => ({ text: words.within(row, isNamed(text) ? text : words.within(label, text)), target }));
  });
}
