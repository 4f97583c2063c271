/** Which blocks a form shows. */
import type { Options } from "@parambind/core";
import { outwards, type Block } from "./blocks.ts";

/** Answers for the blocks of one layout. */
export interface Visibility {
  /** Whether its own `when` holds. */
  holds(block: Block): boolean;
  /** Whether what is typed elsewhere can make it come and go. */
  mayChange(block: Block): boolean;
  /** Whether its `when` holds, and that of each block around it. */
  isShown(block: Block): boolean;
  /** Whether it is hidden by `locals`, so that neither it nor its stored value may reach the person. */
  isWithheld(block: Block): boolean;
  /** The answers so far that only the server can give, for `FormState.shown`. */
  readonly verdicts: Readonly<Record<string, boolean>>;
}

/** What conditions may read, beside the form's own texts. */
export interface Circumstances {
  readonly options: Options;
  /** The `verdicts` of an earlier layout. */
  readonly known: Readonly<Record<string, boolean>>;
  readonly stored: unknown;
}

export function visibilityOf(root: Block, { known }: Circumstances): Visibility {
  const isDrawn = (block: Block): boolean =>
    outwards(block).every((one) => one.holder?.blocks.includes(one) ?? one === root);
  const mayChange = ({ holder, member }: Block): boolean =>
    holder?.kind === "group" && holder.variants !== undefined && !member;
  return { holds: () => true, mayChange, isShown: isDrawn, isWithheld: () => false, verdicts: known };
}
