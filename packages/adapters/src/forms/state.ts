/** A form as plain data, and back. */
import type { FieldError } from "@parambind/core";
import { isBlank, type Definition } from "@parambind/core/internal";
import type { Block, InputBlock } from "./blocks.ts";
import { textsOf } from "./control.ts";
import { Entered } from "./entered.ts";
import { pathOf } from "./names.ts";
import type { Visibility } from "./visibility.ts";

/** An error or a warning, as a form keeps it. */
export type FormError = Pick<FieldError, "field" | "path" | "code" | "message">;

/** All that it takes to draw a form again, as plain JSON. It holds no password, no file and no stored object. */
export interface FormState {
  /** The texts of each input, by its name. A row or a section that has none is here with `[]`. */
  readonly texts: Readonly<Record<string, readonly string[]>>;
  readonly errors: readonly FormError[];
  readonly warnings: readonly FormError[];
  /** The names of the files and passwords that have to be given again. */
  readonly again: readonly string[];
  /** The names of the inputs of an update that were blank from the start. Left blank, they change nothing. */
  readonly blank?: readonly string[];
  /** Whether each `when` held that only the server can answer, by the id of its field less the form's. */
  readonly shown: Readonly<Record<string, boolean>>;
  readonly locale: string;
  /** The HTTP status to answer with. */
  readonly status: number;
  /** Whatever is not sent stays as it is stored. */
  readonly partial?: boolean;
  /** The request could not be read, so there are no texts to put back. */
  readonly unread?: boolean;
  /** What a row button did: its verb, and the name of the row, as it is now. */
  readonly change?: Change;
}

/** What a row button did. For `remove` the name is the list's, and `position` and `label` were the row's. */
export interface Change {
  readonly verb: string;
  readonly name: string;
  readonly position?: number;
  readonly label?: string;
}

/** Whether a file or a password was given, which the next page cannot hold. */
function isLost({ entered, isSensitive, control }: InputBlock): boolean {
  return isSensitive ? entered.isLost || entered.isFilled : entered.isLost && control.attributes["type"] === "file";
}

/** What is entered in the blocks that the person may see. */
export function textsIn(root: Block, visibility: Visibility): Pick<FormState, "texts" | "again" | "blank"> {
  const texts = new Map<string, readonly string[]>();
  const again: string[] = [];
  const blank: string[] = [];
  const keep = (block: Block): void => {
    if (visibility.isWithheld(block) || (block.kind === "group" && block.isClosed)) return;
    if (block.kind === "input") {
      const isUnticked = block.control.attributes["type"] === "checkbox" && saysUnticked(block);
      texts.set(block.name, [...(isUnticked ? ["false"] : []), ...textsOf(block)]);
      if (isLost(block)) again.push(block.name);
      if (block.entered.wasBlank) blank.push(block.name);
      return;
    }
    const hasBlank = (block.kind === "group" || block.blocks.length === 0) && block.entered.texts.some(isBlank);
    if (block.name !== "") texts.set(block.name, hasBlank ? [""] : []);
    block.blocks.forEach(keep);
  };
  keep(root);
  // Clients choose the keys of maps, and `fromEntries` makes even "__proto__" an ordinary property.
  return { texts: Object.fromEntries(texts), again, ...(blank.length > 0 && { blank }) };
}

/** Whether a checkbox sends `false` when it is unticked, without which its row would pass for untouched. */
export function saysUnticked({ entered, isSensitive }: InputBlock): boolean {
  return !isSensitive && entered.texts[0] === "false";
}

/** What a state says is entered. */
export function enteredIn({ texts, again, blank = [] }: FormState, top: Definition): Entered {
  const entered = new Entered();
  for (const [name, own] of Object.entries(texts)) entered.at(pathOf(name, top)).texts = [...own];
  for (const name of again) entered.at(pathOf(name, top)).isLost = true;
  for (const name of blank) entered.at(pathOf(name, top)).wasBlank = true;
  return entered;
}
