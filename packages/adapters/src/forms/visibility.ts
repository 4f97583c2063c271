/** Which blocks a form shows. Binding cannot say, since it runs factories and skips the rows that are still blank. */
import type { Options } from "@parambind/core";
import type { BeanType } from "@parambind/core/internal";
import { isVariant, outwards, type Block, type GroupBlock } from "./blocks.ts";
import type { Basis } from "./values.ts";

/** A param's `when`, ready to run. */
export interface When {
  readonly readsFields: boolean;
  readonly readsLocals: boolean;
  /** `holds` says which other blocks are there to be read. */
  ask(
    groups: Groups,
    holds: (block: Block) => boolean,
    circumstances: Circumstances,
  ): { answer: boolean; basis: Basis };
}

/** The blocks of the `Beans`. */
export type Groups = Readonly<Record<keyof Beans, GroupBlock | undefined>>;

/** A param's own bean, the bean around that, and the outermost. */
export type Beans = Readonly<Record<"bean" | "parent" | "root", BeanType | undefined>>;

/** What conditions need, beside the form's own texts. */
export interface Circumstances {
  readonly options: Options;
  /** The `verdicts` of an earlier layout. */
  readonly known: Readonly<Record<string, boolean>>;
  readonly stored: unknown;
  readonly isPartial: boolean;
  readonly whenOf: (block: Block, beans: Beans) => When | undefined;
}

function isDrawn(block: Block): boolean {
  return outwards(block).every((one) => one.holder?.blocks.includes(one) ?? true);
}

function beansAround(block: Block): Groups {
  const beans = outwards(block.holder).filter(
    (one): one is GroupBlock => one.kind === "group" && one.node.actual().is("bean"),
  );
  return { bean: beans[0], parent: beans[1], root: beans.at(-1) };
}

function typeOf(block: Block | undefined): BeanType | undefined {
  const node = block?.node.actual();
  return node?.is("bean") ? node.type : undefined;
}

/** A block's id less the form's, so that a state can be drawn under another. */
function keyOf(block: Block): string {
  return block.id.slice(`${outwards(block).at(-1)?.id}-`.length);
}

function wasSent({ texts, isLost, children }: Block["entered"]): boolean {
  return texts.length > 0 || isLost || [...children.values()].some(wasSent);
}

/** Answers for the blocks of one layout. */
export class Visibility {
  /** The answers so far that only the server can give, for `FormState.shown`. */
  readonly verdicts: Record<string, boolean> = {};
  readonly #answers = new Map<Block, boolean>();

  constructor(private readonly circumstances: Circumstances) {}

  /** Whether a block's own `when` holds. */
  holds(block: Block): boolean {
    if (!this.#answers.has(block)) {
      // It may read the bean that it lies in, and so itself.
      this.#answers.set(block, true).set(block, this.#ask(block));
    }
    return this.#answers.get(block) === true;
  }

  /** Whether it is in the form, and its `when` holds, and that of each block around it. */
  isShown(block: Block): boolean {
    return isDrawn(block) && outwards(block).every((one) => this.holds(one));
  }

  /** Whether a condition that reads `locals` hides it, so that neither it nor its stored value may reach the person. */
  isWithheld(block: Block): boolean {
    return !this.holds(block) && this.#whenOf(block)?.readsLocals === true;
  }

  /** Whether what is typed elsewhere can make it come and go. */
  mayChange(block: Block): boolean {
    return isVariant(block) || this.#whenOf(block)?.readsFields === true;
  }

  /** Whether it can, and the browser cannot tell when. */
  changesOnServer(block: Block): boolean {
    return this.mayChange(block) && Object.hasOwn({ ...this.circumstances.known, ...this.verdicts }, keyOf(block));
  }

  #whenOf(block: Block): When | undefined {
    if (!block.member?.when) return undefined;
    const { bean, parent, root } = beansAround(block);
    return this.circumstances.whenOf(block, { bean: typeOf(bean), parent: typeOf(parent), root: typeOf(root) });
  }

  #ask(block: Block): boolean {
    const when = this.#whenOf(block);
    if (!when) return true;
    const { known, stored } = this.circumstances;
    // A blank row has the id of a row that may be there too.
    const isOwnId = isDrawn(block);
    if (isOwnId && Object.hasOwn(known, keyOf(block))) return known[keyOf(block)] === true;

    const { answer, basis } = when.ask(beansAround(block), (other) => this.holds(other), this.circumstances);
    // In doubt a field is shown, or if it may be a secret, shown only to someone who has had it before.
    const holds = basis === "unknown" ? !when.readsLocals || (stored == null && wasSent(block.entered)) : answer;
    if (isOwnId && (when.readsLocals || basis !== "texts")) this.verdicts[keyOf(block)] = holds;
    return holds;
  }
}
