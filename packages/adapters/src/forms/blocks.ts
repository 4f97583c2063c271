/** A form as a tree of what is drawn: inputs, groups of them, and rows. */
import { fieldName, type HtmlAttributes, type Member, type Node, type Step } from "@parambind/core/internal";
import type { Entered } from "./entered.ts";

/** Where a block stands. */
export interface Placed {
  readonly node: Node;
  /** The param as it was declared. `node` may be drawn in its place, as the choice of a `p.firstOf` is. */
  readonly declared: Node;
  readonly path: readonly Step[];
  /** As a form spells the path, such as `lines[0][qty]`. An inline bean has that of the bean around it. */
  readonly name: string;
  readonly id: string;
  readonly label: string;
  readonly entered: Entered;
  readonly holder: GroupBlock | RowsBlock | undefined;
  /** Set for a param of a bean. */
  readonly member?: Member;
  /** The rows that it lies in, such as "Lines 2: Parts 1". */
  readonly row: string | undefined;
  readonly isSensitive: boolean;
  /** It says which record is meant, and is not for a person to edit. */
  readonly isKey: boolean;
  /** It lies in a row that has a key, and so is written into a stored one. */
  readonly isInStoredRow: boolean;
  /** Binding may leave out the row or section that it lies in, and then does not ask for it. */
  readonly mayBeSkipped: boolean;
}

/** What follows from a param's type alone. */
export interface Control {
  readonly attributes: HtmlAttributes;
  /** The texts that it takes, if they can be listed. */
  readonly choices: readonly string[] | undefined;
  /** What it holds is put back whole or not at all, so one sensitive param inside it is enough. */
  readonly holdsSecret: boolean;
}

/** One `<input>`, `<select>` or `<textarea>`. */
export interface InputBlock extends Placed {
  readonly kind: "input";
  readonly control: Control;
}

/** A bean, a union or a tuple. */
export interface GroupBlock extends Placed {
  readonly kind: "group";
  readonly blocks: Block[];
  /** An optional bean that lies in itself is drawn only on request, or the form would have no end. */
  readonly isClosed: boolean;
  /** Set for a union. Its first block picks the variant, and the second is that variant. */
  variants?: Variants;
}

/** The variants of a union. */
export interface Variants {
  readonly names: readonly string[];
  readonly picked: string | undefined;
  /** A variant as it is drawn before anything is entered in it. */
  blank(name: string): GroupBlock;
}

/** A list's items or a map's entries. */
export interface RowsBlock extends Placed {
  readonly kind: "rows";
  readonly blocks: Block[];
  /** Its rows have keys, where a list's have positions. */
  readonly isMap: boolean;
  readonly maxItems: number;
  /** What one row is called. */
  readonly rowLabel: string;
  /** A row as it is drawn before anything is entered in it. */
  blank(step: Step): Block;
}

export type Block = InputBlock | GroupBlock | RowsBlock;

/** A block and all those in it, in the order in which they are drawn. */
export function everyBlock(block: Block): Block[] {
  return block.kind === "input" ? [block] : [block, ...block.blocks.flatMap(everyBlock)];
}

/** A block and those around it, innermost first. */
export function outwards(block: Block | undefined): Block[] {
  return block ? [block, ...outwards(block.holder)] : [];
}

/** Whether a schema that holds itself has come round to the same param again. */
export function liesInItself({ node, holder }: Placed): boolean {
  return outwards(holder).some((outer) => outer.node.actual().type === node.actual().type);
}

/** Whether a block is a bean whose params are named at the level of the one around it. */
export function isInlineBlock(block: Block): boolean {
  return block.holder?.path.length === block.path.length;
}

/** Whether a block is one of a union's variants. */
export function isVariant({ holder, member }: Block): boolean {
  return holder?.kind === "group" && holder.variants !== undefined && member === undefined;
}

function leadsTo({ path }: Block, steps: readonly Step[]): boolean {
  return path.every((step, depth) => depth < steps.length && String(step) === String(steps[depth]));
}

/** The innermost block on the way to `steps`. With `orBlank`, a row or a variant that is not drawn counts too. */
export function blockAt(block: Block, steps: readonly Step[], orBlank = false): Block {
  if (block.kind === "input" || block.path.length >= steps.length) return block;
  const find = (blocks: readonly Block[]): Block | undefined =>
    blocks
      .filter((inner) => leadsTo(inner, steps))
      .map((inner) => blockAt(inner, steps, orBlank))
      .filter((found) => found.path.length > block.path.length)
      .sort((a, b) => b.path.length - a.path.length)[0];
  return find(block.blocks) ?? (orBlank ? find(blanksIn(block, steps[block.path.length] ?? "")) : undefined) ?? block;
}

function blanksIn(block: GroupBlock | RowsBlock, step: Step): Block[] {
  if (block.kind === "rows") return block.isMap || typeof step === "number" ? [block.blank(step)] : [];
  const { variants } = block;
  return variants?.names.map((name) => variants.blank(name)) ?? [];
}

/** A block's field with `[]` for each index or key of a row, as in `links[].url`. */
export function patternOf(block: Block): string {
  const rowDepths = outwards(block).flatMap(({ holder }) => (holder?.kind === "rows" ? [holder.path.length] : []));
  return fieldName(block.path.map((step, depth) => (rowDepths.includes(depth) ? "" : step)));
}
