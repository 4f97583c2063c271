/** The values of a form's blocks, as a `when` reads them. It converts texts, and runs no rule and no application code. */
import {
  attributeAt,
  containerOf,
  entriesIn,
  isBlank,
  itemParamsOf,
  itemsIn,
  resolved,
  type Definition,
  type Named,
} from "@parambind/core/internal";
import { isVariant, type Block, type GroupBlock, type InputBlock } from "./blocks.ts";
import { textsOf } from "./control.ts";

function converted(given: Definition, text: string): unknown {
  const { type } = resolved(given);
  if (type.kind === "scalar") return type.convert(text) ?? type.convertMore?.(text);
  try {
    return containerOf({ type })?.encoded ? JSON.parse(text) : text;
  } catch {
    return undefined;
  }
}

/** Where values came from: the form alone, the stored object too, or something that only binding knows. */
export type Basis = "texts" | "stored" | "unknown";

/** Reads the values of one layout. */
export class Values {
  /** What the values that have been read so far rest on. */
  basis: Basis = "texts";

  constructor(
    private readonly stored: unknown,
    private readonly holds: (block: Block) => boolean,
  ) {}

  /** A bean's value. Each attribute is worked out when it is read. Those of `others` that no input holds are as stored. */
  bean(group: GroupBlock, others: readonly string[] = []): Named {
    const value: Named = Object.create(null);
    const picker = isVariant(group) ? (group.holder?.blocks.slice(0, 1) ?? []) : [];
    for (const block of [...picker, ...group.blocks]) {
      const path = block.member?.attribute ?? [];
      const holder = path
        .slice(0, -1)
        .reduce<Named>((outer, name) => Object((outer[name] ??= Object.create(null))), value);
      const name = path.at(-1);
      if (name !== undefined)
        Object.defineProperty(holder, name, { get: () => this.#of(block), enumerable: true, configurable: true });
    }
    for (const name of others) if (!(name in value)) value[name] = attributeAt(this.#storedFor(group), [name]);
    return value;
  }

  #storedAt(block: Block): unknown {
    const { holder, member, path } = block;
    const outer = holder ? this.#storedAt(holder) : this.stored;
    if (!holder || member || isVariant(block)) return attributeAt(outer, member?.attribute ?? []);
    const step = path.at(-1);
    return typeof step === "number" ? itemsIn(outer)?.[step] : entriesIn(outer)?.find(([key]) => key === step)?.[1];
  }

  #storedFor(block: Block): unknown {
    if (this.basis !== "unknown") this.basis = this.stored == null ? "unknown" : "stored";
    return this.#storedAt(block);
  }

  #of(block: Block): unknown {
    if (!this.holds(block)) return undefined;
    const { options } = block.node.actual();
    if (options.transform || (block.kind === "input" && block.control.attributes["type"] === "file")) {
      // Only binding can tell what it will be.
      if (block.entered.isFilled || block.entered.isLost) this.basis = "unknown";
      return this.#storedFor(block);
    }
    if (block.kind === "input") return this.#ofInput(block);
    if (block.kind === "group" && block.node.actual().is("bean")) return block.isClosed ? undefined : this.bean(block);
    if (block.kind === "group" && block.variants) return block.blocks[1] && this.#of(block.blocks[1]);
    const rows = block.blocks.filter((row) => row.kind === "input" || row.entered.isFilled);
    if (block.kind === "group" || !block.isMap) return rows.map((row) => this.#of(row));
    return Object.fromEntries(rows.map((row) => [row.path.at(-1), this.#of(row)]));
  }

  #ofInput(block: InputBlock): unknown {
    const { definition } = block.node.actual();
    const { nullable, default: fallback } = definition.options;
    const texts = textsOf({ ...block, isSensitive: false }).filter((text): boolean => !isBlank(text));
    if (block.control.attributes["type"] === "checkbox") return texts.length > 0;
    const [item] = itemParamsOf(definition);
    const separator = containerOf(definition)?.separator;
    const items = separator === undefined ? texts : texts.flatMap((text) => text.split(separator));
    if (item) return items.map((text) => converted(item, text));
    if (texts[0] !== undefined) return converted(definition, texts[0]);
    return nullable ? null : typeof fallback === "function" ? undefined : fallback;
  }
}
