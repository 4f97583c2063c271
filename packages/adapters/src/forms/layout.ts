/** Lays a schema and what was entered side by side, and gives the blocks to draw. */
import {
  choicesOf,
  containerOf,
  described,
  entryParamsOf,
  isBlank,
  isOutsideBody,
  itemParamsOf,
  Node,
  once,
  OTHERWISE,
  reach,
  sourcesOf,
  unsetOf,
  type BeanType,
  type Definition,
  type Member,
  type Step,
} from "@parambind/core/internal";
import { liesInItself, type Block, type GroupBlock, type InputBlock, type Placed, type RowsBlock } from "./blocks.ts";
import { controlOf, converted, textsOf } from "./control.ts";
import { Entered } from "./entered.ts";
import { idOf, nameOf, topOf } from "./names.ts";
import type { Words } from "./words.ts";

/** What a layout depends on, beside the schema and what was entered. */
export interface LayoutOptions {
  /** Starts every id. */
  readonly id: string;
  readonly words: Words;
  /** Enters a param's default where it is new. */
  readonly enterDefault?: (definition: Definition, entered: Entered) => void;
  /** Is called before each block is made, and may throw to end the work. */
  readonly countBlock?: () => void;
}

/** Whether a form can send a param: a path, a header or a cookie is not for a person to fill in. */
function isFilledIn(node: Node): boolean {
  const isContent = sourcesOf(node, "body").some((source) => source === "body" || source === "query");
  const isQueried = node.is("bean") && node.params().some((param) => sourcesOf(param, "body").includes("query"));
  return isContent && node.source !== "wholeBody" && (isQueried || !isOutsideBody(node));
}

function rowKeyOf(block: Pick<Block, "node"> | undefined): Member | undefined {
  const container = block && containerOf(block.node.actual());
  return container && described(container).rowKey?.();
}

/** The node of a param that is drawn in another's place, and has that one's options. */
const withOptions = once((node: Node) => once((drawn: Definition) => node.inner({ ...drawn, options: node.options })));

/** The name that a union's picker holds. */
function variantNameIn(picker: InputBlock): string | undefined {
  const [text] = textsOf(picker).filter((one): boolean => !isBlank(one));
  const name = text === undefined ? unsetOf(picker.node) : converted(picker.node.definition, text);
  return typeof name === "string" ? name : undefined;
}

function fresh(): Entered {
  return Object.assign(new Entered(), { isNew: true });
}

class Layout {
  /** How many more blank rows it adds for `minItems`. A stranger's definition may ask for billions. */
  private blankRowsLeft = 100;

  constructor(
    private readonly top: Definition,
    private readonly options: LayoutOptions,
  ) {}

  root(entered: Entered): Block {
    const { id, words } = this.options;
    const node = Node.root(this.top);
    const label = words.say(node.options.label ?? "");
    const place = { path: [], name: "", id, label, holder: undefined, row: undefined };
    const isSensitive = node.options.sensitive === true;
    return this.block({
      ...place,
      node,
      declared: node,
      entered,
      isSensitive,
      isKey: false,
      isInStoredRow: false,
      mayBeSkipped: false,
    });
  }

  /** Where a param stands, `steps` below its holder; `undefined` if a form has no name for that. */
  private place(holder: GroupBlock | RowsBlock, node: Node, steps: readonly Step[]): Placed | undefined {
    const { id, words } = this.options;
    const { options, inherited } = node.actual();
    const path = [...holder.path, ...steps];
    const name = steps.length === 0 ? holder.name : nameOf(path, this.top);
    if (name === undefined) return undefined;
    return {
      node,
      declared: node,
      path,
      name,
      id: idOf(id, steps.length === 0 ? [...path, "", inherited.name] : path),
      label: options.label === undefined ? (steps.length === 0 ? "" : inherited.name) : words.say(options.label),
      entered: new Entered(),
      holder,
      row: holder.row,
      isSensitive: holder.isSensitive || options.sensitive === true,
      isKey: false,
      isInStoredRow: holder.kind === "group" && holder.isInStoredRow,
      mayBeSkipped: holder.mayBeSkipped,
    };
  }

  private block(placed: Placed): Block {
    this.options.countBlock?.();
    const { entered, holder } = placed;
    const node = placed.node.actual();
    if (entered.isNew && entered.isEmpty && holder) this.options.enterDefault?.(node.definition, entered);
    const container = containerOf(node);
    const drawn = container && described(container).drawnAs?.();
    if (drawn) return this.block({ ...placed, node: withOptions(node)(drawn) });
    const choices = choicesOf(node);
    const control = holder ? controlOf(placed.node) : null;
    const isNested = entered.children.size > 0 || (container?.isOpen && entered.texts.length > 1);
    if (control && !(isNested && (container?.isOpen ?? choices.length > 0))) {
      return { ...placed, kind: "input", control, isSensitive: placed.isSensitive || control.holdsSecret };
    }
    if (choices.length > 0) return this.choice(placed, choices);
    if (container?.encoded) return this.block({ ...placed, node: node.inner(container.encoded.definition) });
    const [value] = container?.isOpen ? [{ ...node.definition, options: {}, hints: undefined }] : entryParamsOf(node);
    const [item] = container?.children().some(({ at }) => at === "index") ? itemParamsOf(node) : [];
    if (item) return this.rows(placed, node.item(item, "item"), false);
    if (!value) return this.group(placed);
    const isList = container?.isOpen === true && entered.indexes().length === entered.children.size;
    return this.rows(placed, node.item(value, isList ? "item" : "entry"), !isList);
  }

  /** Draws the choice of a `p.firstOf` that has a place for most of what was entered. */
  private choice(placed: Placed, choices: readonly Definition[]): Block {
    const paths = placed.entered.paths();
    const fit = (choice: Definition): number => paths.filter((steps) => reach(choice, steps).params.length > 0).length;
    const best = choices.reduce((soFar, choice) => (fit(choice) > fit(soFar) ? choice : soFar));
    return this.block({ ...placed, node: placed.node.actual().inner(best) });
  }

  private group(placed: Placed): GroupBlock {
    const node = placed.node.actual();
    const isClosed =
      liesInItself(placed) && placed.entered.isEmpty && placed.member !== undefined && placed.node !== node;
    const { inherited, options } = placed.declared.actual();
    const isOptional =
      placed.holder !== undefined && !node.isInline && (inherited.role === "item" || !options.mandatory);
    const mayBeSkipped = placed.mayBeSkipped || isOptional;
    const group: GroupBlock = { ...placed, mayBeSkipped, kind: "group", blocks: [], isClosed };
    const variants = containerOf(node)?.variants;
    if (isClosed) return group;
    if (node.is("bean")) this.addParams(group, node);
    else if (variants) this.addVariant(group, node.inner(variants.picker));
    else this.addItems(group);
    return group;
  }

  /** Adds a bean's params to its group. Those that share a name share an input. */
  private addParams(group: GroupBlock, bean: Node<BeanType>, taken = new Set<string>()): void {
    const add = (node: Node, member: Member | undefined): void => {
      const placed = isFilledIn(node) ? this.place(group, node, node.steps) : undefined;
      if (!placed || (!node.isInline && taken.has(placed.name))) return;
      if (!node.isInline) taken.add(placed.name);
      const entered = group.entered.at(node.steps);
      // With one value to choose from, as of a `p.literal`, there is nothing to ask.
      const [only, ...others] = node.options.mandatory ? (controlOf(node)?.choices ?? []) : [];
      const isFixed = only !== undefined && others.length === 0 && !group.mayBeSkipped;
      const isRowKey = member !== undefined && member.name === rowKeyOf(group.holder)?.name;
      const isKey = isRowKey || ((member === undefined || isFixed) && node.options.label === undefined);
      if (isKey && isFixed) entered.texts = [only];
      const own = { ...placed, entered, member, isKey };
      if (!node.isInline || !node.is("bean")) return void group.blocks.push(this.block(own));
      const inline: GroupBlock = { ...own, kind: "group", blocks: [], isClosed: false };
      group.blocks.push(inline);
      this.addParams(inline, node, taken);
    };
    const keys = bean.factoryParams();
    for (const key of keys?.is("bean") ? keys.params() : []) add(key, undefined);
    for (const [position, node] of bean.members().entries()) add(node, bean.type.members[position]);
  }

  private addVariant(group: GroupBlock, picker: Node<BeanType>): void {
    const byName = new Map(group.node.actual().variants());
    this.addParams(group, picker);
    const [choice] = group.blocks;
    const wanted = choice?.kind === "input" ? variantNameIn(choice) : undefined;
    const picked = wanted === undefined ? undefined : [wanted, OTHERWISE].find((name) => byName.has(name));
    const variant = (name: string, entered: Entered): GroupBlock => {
      const bean = byName.get(name) ?? picker;
      const id = idOf(this.options.id, [...group.path, "", choice?.node.inherited.name ?? "", name]);
      const own = { node: bean, id, label: "", entered, holder: group, member: undefined };
      const block: GroupBlock = { ...group, ...own, blocks: [], variants: undefined };
      this.addParams(block, bean, new Set([choice?.name ?? ""]));
      return block;
    };
    group.variants = { names: [...byName.keys()], picked, blank: (name) => variant(name, fresh()) };
    if (picked !== undefined) group.blocks.push(variant(picked, group.entered));
  }

  /** Adds the items of a tuple. */
  private addItems(group: GroupBlock): void {
    const node = group.node.actual();
    group.entered.index();
    for (const [index, item] of itemParamsOf(node).entries()) {
      const placed = this.place(group, node.item(item, "item"), [index]);
      if (!placed) continue;
      const numbered = this.options.words.say("form.row", { field: group.label, number: index + 1 }).trim();
      const label = item.options.label === undefined ? numbered : placed.label;
      group.blocks.push(this.block({ ...placed, label, entered: group.entered.at([index]) }));
    }
  }

  private rows(placed: Placed, item: Node, isMap: boolean): RowsBlock {
    const { words } = this.options;
    const { entered, node } = placed;
    const { minItems = 0, maxItems = Infinity } = containerOf(node.actual())?.size ?? {};
    const own = item.actual().options.label;
    const rowLabel = own === undefined ? placed.label : words.say(own);
    const key = rowKeyOf(placed);
    const row = (step: Step, position: number, held: Entered): Block | undefined => {
      const place = this.place(rows, item, [step]);
      const label = isMap ? String(step) : words.say("form.row", { field: rowLabel, number: position + 1 }).trim();
      const isInStoredRow = key !== undefined && held.at(key.steps).isFilled;
      return (
        place && this.block({ ...place, isInStoredRow, label, row: words.within(placed.row, label), entered: held })
      );
    };
    const blank = (step: Step): Block => row(step, rows.blocks.length, fresh()) ?? rows;
    const rows: RowsBlock = { ...placed, kind: "rows", blocks: [], isMap, maxItems, rowLabel, blank };

    if (!isMap) entered.index();
    if (!isMap && entered.isNew && entered.isEmpty && !liesInItself(placed)) {
      const wanted = Math.max(minItems, node.options.mandatory ? 1 : 0);
      for (let index = 0; index < wanted && this.blankRowsLeft-- > 0; index++) entered.at([index]);
    }
    for (const step of isMap ? [...entered.children.keys()] : entered.indexes()) {
      const block = row(step, rows.blocks.length, entered.at([step]));
      if (block) rows.blocks.push(block);
    }
    return rows;
  }
}

/** The blocks of a form. It adds to `entered` a place for each of them, and the defaults of those that are new. */
export function layoutOf(schema: Definition, entered: Entered, options: LayoutOptions): Block {
  return new Layout(topOf(schema), options).root(entered);
}
