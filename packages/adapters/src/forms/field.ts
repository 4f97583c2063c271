/** What a page needs to draw one field or one list. */
import { containerOf, described, fieldName, isBlank, type HtmlAttributes } from "@parambind/core/internal";
import { isInlineBlock, outwards, type Block, type InputBlock, type RowsBlock } from "./blocks.ts";
import { optionsOf, textsOf, typeOf, type FieldOption } from "./control.ts";
import type { Page } from "./page.ts";
import { propsOf, type FieldProps } from "./props.ts";
import { ACTION, actionText, AGAIN, NEW_KEY, WAS_BLANK, type Verb } from "./reserved.ts";
import { saysUnticked } from "./state.ts";
import { isMarked } from "./untouched.ts";

/** The attributes of an `<input type="hidden">`. */
export interface HiddenInput {
  readonly type: "hidden";
  readonly name: string;
  readonly value: string;
}

/** One field of a form. For a bean or a list it has the label, the errors and `shown`, and no control. */
export interface Field {
  /** The name that it is sent under, such as `lines[0][qty]`. */
  readonly name: string;
  /** The id of its control. Give the element that holds its errors and description the id `${id}--notes`. */
  readonly id: string;
  readonly label: string;
  readonly description: string | undefined;
  /** The element to draw. */
  readonly element: "input" | "select" | "textarea" | "fieldset";
  /** The element's attributes, by their HTML names. Escape the values. */
  readonly attributes: Readonly<Record<string, string | number | boolean>>;
  /** The same in React's spelling, with `defaultValue` or `defaultChecked`. */
  readonly props: FieldProps;
  /** What it holds: one text, or several in a `<select multiple>`. A password and a file have none. */
  readonly texts: readonly string[];
  /** The options of a `<select>`. */
  readonly options: readonly FieldOption[];
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
  /** Says that the file or password that was given has to be given again. */
  readonly again: string | undefined;
  /** Inputs to draw before it, such as the `false` that an unticked box has to send in a row of boxes. */
  readonly hidden: readonly HiddenInput[];
  /** Whether its `when` holds, and that of every bean around it. */
  readonly shown: boolean;
}

/** The attributes of a `<button>` that changes the rows. They are spelled so that HTML and React both take them. */
export interface RowButton {
  readonly type: "submit";
  readonly name: string;
  readonly value: string;
  readonly formNoValidate: true;
  readonly disabled?: true;
  /** It names the row, as in "Links 2: Remove". */
  readonly "aria-label": string;
}

/** One row of a list, or one entry of a map. */
export interface Row<Name extends string = string> {
  /** Its field, such as `lines[0]`. */
  readonly field: Name;
  /** Stays with the row when it is moved, if it has a key such as an id. Otherwise it is its field. */
  readonly key: string;
  /** Such as "Links 2". */
  readonly label: string;
  readonly remove: RowButton;
  readonly up: RowButton;
  readonly down: RowButton;
}

/** The rows of a list or a map. */
export interface Rows<Name extends string = string> {
  readonly items: readonly Row<Name>[];
  /** It is disabled at `maxItems`. */
  readonly add: RowButton;
  /** Says why no row can be added. */
  readonly full: string | undefined;
  /** For a map, the name of the input that holds the key for `add`. */
  readonly newKey: string | undefined;
  /** Inputs to draw with the list: without its blank, removing the last row would leave the stored rows as they are. */
  readonly hidden: readonly HiddenInput[];
}

export function hiddenInput(name: string, value: string): HiddenInput {
  return { type: "hidden", name, value };
}

/** Whether a browser sends nothing for a block while nothing is ticked, chosen or added in it. */
function isSilent(block: Block): boolean {
  if (block.kind !== "input") return block.blocks.every(isSilent);
  const type = typeOf(block);
  return type === "checkbox" || (type === "select" && block.control.attributes["multiple"] === true);
}

/** Whether the row that a block is or lies in would vanish unless the block sent something. */
function isInSilentRow(block: Block): boolean {
  const row = outwards(block).find(({ holder }) => holder?.kind === "rows");
  return row !== undefined && isSilent(row);
}

function isPartial({ node, isInStoredRow }: Block, { state }: Page): boolean {
  return node.isPartialIn(state.partial === true) || (state.partial === true && isInStoredRow);
}

/** Whether sending nothing for a block would not be read as "unticked" or "none chosen". */
function mustSpeak(block: Block, page: Page): boolean {
  return isPartial(block, page) || isInSilentRow(block);
}

function hiddenFor(block: InputBlock, page: Page): HiddenInput[] {
  if (block.entered.isLost) return [hiddenInput(AGAIN, block.name)];
  if (block.entered.wasBlank) return [hiddenInput(WAS_BLANK, block.name)];
  if (!isSilent(block)) return [];
  if (typeOf(block) === "select") return mustSpeak(block, page) ? [hiddenInput(block.name, "")] : [];
  return saysUnticked(block) || mustSpeak(block, page) ? [hiddenInput(block.name, "false")] : [];
}

const NOT_INPUTS = ["select", "textarea"];

function attributesOf(block: InputBlock, texts: readonly string[]): HtmlAttributes {
  const { control, node, name, id } = block;
  const { type: usual, ...rules } = control.attributes;
  const { mandatory, nullable } = node.actual().options;
  const type = typeOf(block);
  const [value] = texts;
  const keepsRules = type === usual || type === "select" || (type === "password" && usual === "text");
  return {
    name,
    id,
    ...(!NOT_INPUTS.includes(type) && { type }),
    ...(type !== "hidden" && { ...(keepsRules && rules), ...(mandatory && !nullable && { required: true }) }),
    ...(value !== undefined && !NOT_INPUTS.includes(type) && (type === "checkbox" ? { checked: true } : { value })),
  };
}

/** Asks for a file or a password that was given, and that the page could not hold. */
export function againOf(block: Block, { words }: Page): string | undefined {
  if (block.kind !== "input" || !block.entered.isLost) return undefined;
  return words.say(block.control.attributes["type"] === "file" ? "form.again.file" : "form.again.secret", {
    field: block.label,
  });
}

/** The field of a block. */
export function fieldOf(block: Block, page: Page): Field {
  const { words, visibility } = page;
  const { name, id, label, node } = block;
  const input = block.kind === "input" ? block : undefined;
  const type = input && typeOf(input);
  const options = input ? optionsOf(input, words) : [];
  const texts = input ? textsOf(input) : [];
  const { description: key } = node.actual().options;
  const description = key === undefined ? undefined : words.say(key);
  const [errors, warnings] = [page.errors.get(block) ?? [], page.warnings.get(block) ?? []];
  const again = againOf(block, page);
  const hasNotes = errors.length + warnings.length > 0 || again !== undefined || description !== undefined;
  const attributes = {
    ...(input ? attributesOf(input, texts) : { id }),
    ...(type !== "hidden" && input && errors.length > 0 && { "aria-invalid": "true" }),
    ...(type !== "hidden" && hasNotes && { "aria-describedby": `${id}--notes` }),
  };
  const element = type === undefined ? "fieldset" : type === "select" || type === "textarea" ? type : "input";
  const hidden = input ? hiddenFor(input, page) : isMarked(block) ? [hiddenInput(name, "")] : [];
  const props = propsOf(attributes, element, texts, options);
  const shown = visibility.isShown(block);
  return {
    name,
    id,
    label,
    description,
    element,
    attributes,
    props,
    texts,
    options,
    errors,
    warnings,
    again,
    hidden,
    shown,
  };
}

/** A button that asks for `verb`, and is called `label`. */
export function buttonFor(verb: Verb, name: string, label: string, isDisabled = false): RowButton {
  const value = actionText(verb, name);
  return {
    type: "submit",
    name: ACTION,
    value,
    formNoValidate: true,
    "aria-label": label,
    ...(isDisabled && { disabled: true }),
  };
}

/** The texts of the keys at a row's own level. */
function keysOf(block: Block): string[] {
  if (block.kind === "input") return block.isKey ? textsOf(block).filter((text) => !isBlank(text)) : [];
  return block.blocks.filter((inner) => inner.kind === "input" || isInlineBlock(inner)).flatMap(keysOf);
}

/** Whether the stored rows of a list stay as they are, so that removing or moving one would only seem to work. */
export function keepsRows(rows: RowsBlock, { state }: Page): boolean {
  const node = rows.node.actual();
  const container = containerOf(node);
  return container !== undefined && described(container).keepsRows?.(node, state.partial === true) === true;
}

/** The row at `position` in a list. */
export function rowOf(row: Block, position: number, rows: RowsBlock, page: Page): Row {
  const { words } = page;
  const isKept = keepsRows(rows, page);
  const field = fieldName(row.path);
  const button = (verb: Verb, isDisabled: boolean): RowButton =>
    buttonFor(verb, row.name, words.within(row.row, words.say(`form.${verb}`)), isDisabled);
  return {
    field,
    key: keysOf(row).join() || field,
    label: row.label,
    remove: button("remove", isKept && row.isInStoredRow),
    up: button("up", rows.isMap || isKept || position === 0),
    down: button("down", rows.isMap || isKept || position >= rows.blocks.length - 1),
  };
}

/** Whether a list that has lost its last row sends a blank. Absent, it would keep its stored rows or get its default. */
export function blankClears(block: RowsBlock, page: Page): boolean {
  const node = block.node.actual();
  if (block.name === "") return false;
  if (isPartial(block, page)) return true;
  if (containerOf(node)?.unset !== undefined) return false;
  // An optional list with `minItems` can be absent, but not empty.
  const mayBeEmpty = !containerOf(node)?.size?.minItems;
  return mayBeEmpty || block.isInStoredRow || node.inherited.update || node.options.default !== undefined;
}

/** The button that adds a row to a block, and the note that says why it cannot. */
export function addingOf(block: RowsBlock, { words }: Page): Pick<Rows, "add" | "full"> {
  const { blocks, name, maxItems } = block;
  const isFull = blocks.length >= maxItems;
  const label = words.within(block.row, words.say("form.add", { field: block.rowLabel }).trim());
  return {
    add: buttonFor("add", name, label, isFull),
    full: isFull ? words.say("form.full", { max: maxItems }) : undefined,
  };
}

/** The rows of a block. */
export function rowsOf(block: RowsBlock, page: Page): Rows {
  const { blocks, name } = block;
  const isCleared = block.entered.texts.length > 0 && blankClears(block, page);
  return {
    items: blocks.map((row, position) => rowOf(row, position, block, page)),
    ...addingOf(block, page),
    newKey: block.isMap ? NEW_KEY + name : undefined,
    hidden: blocks.length === 0 && (isCleared || isInSilentRow(block)) && name !== "" ? [hiddenInput(name, "")] : [],
  };
}
