/** The values of a form's blocks, as a `when` reads them. It converts texts, and runs no rule and no application code. */
import {
  attributeAt,
  containerOf,
  hasParams,
  isBlank,
  itemParamsOf,
  passesRules,
  resolved,
  unsetOf,
  type Clock,
  type Named,
} from "@parambind/core/internal";
import { isInlineBlock, isVariant, outwards, type Block, type GroupBlock, type InputBlock } from "./blocks.ts";
import { converted, textsOf } from "./control.ts";
import { storedAt } from "./stored.ts";
import { isLeftAsStored, isUpdate } from "./untouched.ts";

function hasFactory({ node }: Block): boolean {
  const actual = node.actual();
  return actual.is("bean") && actual.type.factory !== undefined;
}

/** Whether only binding can tell what a param's value will be. */
function needsBinding(block: Block): boolean {
  const node = block.node.actual();
  if (node.options.transform || block.entered.isLost) return true;
  if (block.kind !== "input") return false;
  const [item] = itemParamsOf(node);
  const { type, options } = item ? resolved(item) : node;
  return type.kind !== "scalar" || type.upload !== undefined || options.transform !== undefined;
}

/** Where values came from: the form alone, the stored object too, or something that only binding knows. */
export type Basis = "texts" | "stored" | "unknown";

/** What a `when` is asked with. */
export interface Question {
  /** The bean that has the condition. */
  readonly asker: GroupBlock | undefined;
  readonly stored: unknown;
  readonly isPartial: boolean;
  readonly clock: Clock;
  /** Whether another block is there to be read. */
  readonly holds: (block: Block) => boolean;
}

/** Reads the values of one layout. */
export class Values {
  /** What the values that have been read so far rest on. */
  basis: Basis = "texts";

  constructor(private readonly question: Question) {}

  /** A bean's value, in which each attribute is worked out when it is read. One that no input holds is as stored. */
  bean(group: GroupBlock, path: readonly string[] = []): Named {
    const picker = isVariant(group) ? (group.holder?.blocks.slice(0, 1) ?? []) : [];
    const attribute = (name: string): unknown => {
      const steps = [...path, name];
      const block = [...picker, ...group.blocks].find(({ member }) =>
        steps.every((step, depth) => step === member?.attribute[depth]),
      );
      if (!block) return attributeAt(this.#storedFor(group), steps);
      return block.member?.attribute.length === steps.length ? this.#of(block) : this.bean(group, steps);
    };
    return new Proxy(Object.create(null), {
      get: (_target, name) => (typeof name === "string" ? attribute(name) : undefined),
    });
  }

  #storedFor(block: Block): unknown {
    const root = this.question.stored;
    // A factory further in may load another object than the root holds.
    const isLoaded = (one: Block): boolean =>
      !(one.holder === undefined || hasFactory(one)) || storedAt(one, root) != null;
    if (this.basis !== "unknown") this.basis = outwards(block).every(isLoaded) ? "stored" : "unknown";
    return storedAt(block, root);
  }

  #of(block: Block): unknown {
    const { holds, asker, isPartial } = this.question;
    if (!holds(block)) return undefined;
    if (needsBinding(block)) {
      if (isLeftAsStored(block, isPartial)) return this.#storedFor(block);
      this.basis = "unknown";
      return undefined;
    }
    if (block.kind === "input") return this.#ofInput(block);
    const isPresent = block.entered.isFilled || isInlineBlock(block) || outwards(asker).includes(block);
    const node = block.node.actual();
    if (block.kind === "group" && hasParams(node)) {
      const isSkipped = isUpdate(block, isPartial) ? isLeftAsStored(block, isPartial) : !node.options.mandatory;
      if (isSkipped && !isPresent) return this.#ofNothing(block);
      return block.variants ? block.blocks[1] && this.#of(block.blocks[1]) : this.bean(block);
    }
    if (block.kind === "group" ? !isPresent : block.blocks.length === 0) return this.#ofNothing(block);
    const dropsBlank = unsetOf(node) !== undefined;
    const isKept = (row: Block): boolean =>
      block.kind === "group" ||
      row.entered.isFilled ||
      outwards(asker).includes(row) ||
      (row.kind === "input" && !dropsBlank);
    const rows = block.blocks.filter(isKept);
    if (block.kind === "group" || !block.isMap) return rows.map((row) => this.#of(row));
    return Object.fromEntries(rows.map((row) => [row.path.at(-1), this.#of(row)]));
  }

  #ofInput(block: InputBlock): unknown {
    const { definition } = block.node.actual();
    const texts = textsOf({ ...block, isSensitive: false }).filter((text): boolean => !isBlank(text));
    if (block.control.attributes["type"] === "checkbox") return converted(definition, texts[0] ?? "false");
    if (texts[0] === undefined) return this.#ofNothing(block);
    const [item] = itemParamsOf(definition);
    if (!item) return converted(definition, texts[0]);
    const separator = containerOf(definition)?.separator;
    const items = separator === undefined ? texts : texts.flatMap((text) => text.split(separator));
    return items.filter((text): boolean => !isBlank(text)).map((text) => converted(item, text));
  }

  /** What binding makes of a block that holds nothing. Rows and sections send a blank only if they have one. */
  #ofNothing(block: Block): unknown {
    const { isPartial, clock } = this.question;
    const node = block.node.actual();
    const { type, options } = node;
    const [text = block.kind === "rows" || hasParams(node) ? undefined : ""] = block.entered.texts;
    const unset = unsetOf(node);
    const isAbsent = text === undefined || node.blank === "absent" || isLeftAsStored(block, isPartial);
    if (!isAbsent && options.nullable && unset === undefined) return null;
    const standIn = unset ?? (isAbsent ? undefined : containerOf(node)?.ofBlank);
    if (standIn !== undefined) return standIn;
    const keepsStored = isUpdate(block, isPartial) && !options.transient;
    if (keepsStored && isAbsent) return this.#storedFor(block);
    if (options.default !== undefined && !keepsStored && node.blank !== "check") {
      if (typeof options.default === "function") this.basis = "unknown";
      return options.default;
    }
    const value = !isAbsent && type.kind === "scalar" && type.keepsBlank ? type.convert(text) : undefined;
    return type.kind === "scalar" && value !== undefined && passesRules(type, value, clock) ? value : undefined;
  }
}
