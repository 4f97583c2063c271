/** Draws the blocks of a form. */
import { fieldName } from "@parambind/core/internal";
import { everyBlock, isVariant, liesInItself, outwards, patternOf } from "./blocks.ts";
import type { Block, GroupBlock, InputBlock, RowsBlock } from "./blocks.ts";
import {
  blankClears,
  buttonFor,
  fieldOf,
  hiddenInput,
  keepsRows,
  rowOf,
  rowsOf,
  type Field,
  type RowButton,
} from "./field.ts";
import { attributesText, element, escapeHtml, textElement, type Attributes } from "./html.ts";
import type { Page } from "./page.ts";
import { outerIdOf } from "./summary.ts";

/** The parts of a field as `renderForm` would draw them. Each is HTML, with every text in it escaped. */
export interface FieldParts {
  readonly label: string;
  readonly control: string;
  /** Its errors and its description. */
  readonly notes: string;
  /** The control's attributes, each after a space, for a control of your own. */
  readonly attributes: string;
}

/**
 * More attributes for a field's control, or a function that gives the HTML of its label, control and notes. The `type`
 * `"radio"` or `"checkbox"` draws each option of a select as an input of its own.
 */
export type FieldMarkup = Attributes | ((field: Field, parts: FieldParts) => string);

/** What the caller of `renderForm` changes of the blocks. */
export interface Customs {
  readonly fields: ReadonlyMap<string, FieldMarkup | undefined>;
  /** Blocks that are not drawn. */
  readonly skips: (block: Block) => boolean;
}

/** The key of a map's entry in a `<template>`. */
const TEMPLATE_KEY = "new";

function notesOf({ id, errors, warnings, again, description }: Field): string {
  const notes = (kind: string, texts: readonly (string | undefined)[]): string[] =>
    texts.flatMap((text) => (text === undefined ? [] : textElement("p", { class: `pb-${kind}` }, text)));
  const all = [
    notes("error", errors),
    notes("again", [again]),
    notes("warning", warnings),
    notes("hint", [description]),
  ];
  return element("div", { class: "pb-notes", id: `${id}--notes` }, ...all.flat());
}

function controlOf({ element: tag, options, texts }: Field, attributes: Attributes): string {
  // A browser drops the line break that follows the start tag.
  if (tag === "textarea") return element(tag, attributes, "\n", escapeHtml(texts[0] ?? ""));
  return element(
    tag,
    attributes,
    ...options.map(({ value, label, selected }) => textElement("option", { value, selected }, label)),
  );
}

/** A select's options as radio buttons, or as checkboxes if it is `multiple`. `none` is the label of the blank one. */
function choicesOf({ id, name, options }: Field, attributes: Attributes, none: string): string {
  const {
    multiple,
    required,
    autofocus,
    autocomplete,
    size,
    type,
    "aria-required": mayBeRequired,
    ...rest
  } = attributes;
  const isRequired = required === true || mayBeRequired !== undefined;
  const choices = options
    .filter(({ value }) => value !== "" || !isRequired)
    .map(({ value, label, selected }, position) => {
      const input = { type: multiple ? "checkbox" : "radio", name, value, checked: selected, autocomplete };
      const more = { required: required && !multiple, autofocus: autofocus && position === 0 };
      return element(
        "label",
        { class: "pb-choice" },
        element("input", { ...input, ...more }),
        escapeHtml(label || none),
      );
    });
  const group = multiple ? { role: "group" } : { role: "radiogroup", "aria-required": isRequired && "true" };
  const own = { class: "pb-choices", ...group, "aria-labelledby": `${id}--label`, name: undefined };
  return element("div", { ...rest, ...own }, ...choices);
}

/** Draws the blocks of one page. */
export class Markup {
  /** The input or the button that has the focus when the page opens. */
  readonly #focus: Block | undefined;

  constructor(
    private readonly page: Page,
    private readonly customs: Customs,
  ) {
    const { change } = page.state;
    const changed = everyBlock(page.root).find(({ name }) => name === change?.name);
    const isEditable = (block: Block): boolean =>
      block.kind === "input" && !block.isKey && page.visibility.isShown(block);
    this.#focus = change?.verb === "add" && changed ? everyBlock(changed).find(isEditable) : changed;
  }

  block(block: Block): string {
    if (this.page.visibility.isWithheld(block) || this.customs.skips(block)) return "";
    return block.kind === "input" ? this.#input(block) : block.kind === "rows" ? this.#rows(block) : this.#group(block);
  }

  #isHidden(block: Block): boolean {
    return !this.page.visibility.holds(block) && !everyBlock(block).some((inner) => this.page.errors.has(inner));
  }

  #outer(block: Block, kind: string): Attributes {
    return { class: kind, id: outerIdOf(block), "data-field": patternOf(block), hidden: this.#isHidden(block) };
  }

  #input(block: InputBlock): string {
    const field = fieldOf(block, this.page);
    // `maxlength` cuts pasted text short without a word, and counts an emoji twice.
    const { required, maxlength, ...own } = field.attributes;
    const custom = this.customs.fields.get(fieldName(block.path)) ?? this.customs.fields.get(patternOf(block));
    const around = outwards(block);
    const isAsked = !block.mayBeSkipped && around.every((one) => !one.member?.when && !isVariant(one));
    const isText = field.element !== "select" && !["checkbox", "file", "hidden"].includes(String(own["type"]));
    const attributes = {
      ...own,
      // The browser must not insist on a field that binding may not ask for.
      ...(required && (isAsked ? { required } : { "aria-required": "true" })),
      // Nor check one that nobody can see. Unlike a disabled input, it is still sent.
      ...(isText && around.some((one) => this.#isHidden(one)) && { readonly: true, "data-unchecked": true }),
      // After Back, a browser restores texts by name, and by then the name may be another row's.
      autocomplete: block.row !== undefined && own["type"] !== "hidden" && "off",
      size: field.element === "select" && own["multiple"] === true && Math.min(field.options.length, 8),
      autofocus: block === this.#focus && this.page.state.change?.verb === "add",
      ...(typeof custom === "object" && custom),
    };
    const hidden = field.hidden.map((input) => element("input", { ...input }));
    const isSpread =
      field.element === "select" &&
      typeof custom === "object" &&
      (custom["type"] === "radio" || custom["type"] === "checkbox");
    const parts = {
      label: isSpread
        ? textElement("span", { class: "pb-label", id: `${field.id}--label` }, field.label)
        : textElement("label", { class: "pb-label", for: field.id }, field.label),
      control: isSpread ? choicesOf(field, attributes, this.page.words.say("form.none")) : controlOf(field, attributes),
      notes: notesOf(field),
      attributes: attributesText(attributes),
    };
    if (own["type"] === "hidden" && typeof custom !== "function") return parts.control;
    const isBox = own["type"] === "checkbox";
    const usual = (isBox ? parts.control + parts.label : parts.label + parts.control) + parts.notes;
    const outer = this.#outer(block, isBox ? "pb-field pb-checkbox" : "pb-field");
    return element("div", outer, ...hidden, typeof custom === "function" ? custom(field, parts) : usual);
  }

  #fieldset(block: Block, kind: string, ...inner: readonly string[]): string {
    if (block.holder === undefined) return inner.join("");
    const field = fieldOf(block, this.page);
    const content = [...field.hidden.map((input) => element("input", { ...input })), ...inner];
    if (block.label === "") return element("div", this.#outer(block, kind), ...content);
    const legend = textElement("legend", { class: "pb-legend" }, block.label);
    return element(
      "fieldset",
      { ...field.attributes, ...this.#outer(block, kind) },
      legend,
      notesOf(field),
      ...content,
    );
  }

  #group(block: GroupBlock): string {
    const { words } = this.page;
    const { variants, blocks, label, name, row } = block;
    const drawn = blocks.map((inner) => this.block(inner));
    if (block.isClosed) {
      const text = words.say("form.add", { field: label });
      drawn.push(textElement("button", { class: "pb-add", ...buttonFor("add", name, words.within(row, text)) }, text));
    }
    // The variants that are not picked wait in templates, where nothing of them is sent.
    for (const other of variants && !liesInItself(block) ? variants.names : []) {
      const isPicked = other === variants?.picked;
      const markup = isPicked ? "" : this.block(variants?.blank(other) ?? block);
      drawn.push(
        element("template", { "data-variant": other, "data-of": blocks[0]?.id, "data-picked": isPicked }, markup),
      );
    }
    return this.#fieldset(block, isVariant(block) ? "pb-variant" : "pb-group", ...drawn);
  }

  #row(row: Block, position: number, rows: RowsBlock): string {
    const { words, state } = this.page;
    const { up, down, remove } = rowOf(row, position, rows, this.page);
    const verb = row === this.#focus ? state.change?.verb : undefined;
    // A row that has reached the top or the bottom has only the other button left.
    const focused = (verb === "up" ? [up, down] : verb === "down" ? [down, up] : []).find(({ disabled }) => !disabled);
    const button = (name: string, attributes: RowButton): string =>
      textElement(
        "button",
        { class: `pb-${name}`, ...attributes, autofocus: attributes === focused },
        words.say(`form.${name}`),
      );
    const buttons = [
      ...(rows.isMap || keepsRows(rows, this.page) ? [] : [button("up", up), button("down", down)]),
      remove.disabled ? "" : button("remove", remove),
    ];
    const attributes = { class: "pb-row", "data-name": row.name, "data-id": row.id };
    return element("div", attributes, this.block(row), element("div", { class: "pb-buttons" }, ...buttons));
  }

  #rows(block: RowsBlock): string {
    const { words, state } = this.page;
    const { add, full, newKey, hidden } = rowsOf(block, this.page);
    const { id, name, blocks, isMap } = block;
    const rows = blocks.map((row, position) => this.#row(row, position, block));
    if (state.change?.verb === "remove" && block === this.#focus) {
      // It takes the row's place, where the second click of a double click would find the next row's button.
      const note = words.say("form.removed", { row: state.change.label });
      rows.splice(
        state.change.position ?? 0,
        0,
        textElement("p", { class: "pb-removed", tabindex: -1, autofocus: true }, note),
      );
    }
    const template = liesInItself(block) ? "" : this.#row(block.blank(isMap ? TEMPLATE_KEY : 0), 0, block);
    const blank = { ...hiddenInput(name, ""), class: "pb-none", disabled: hidden.length === 0 };
    const keyInput = element("input", { name: newKey, id: `${id}--key`, autocomplete: "off" });
    const keyLabel = textElement("label", { class: "pb-label", for: `${id}--key` }, words.say("form.key"));
    return this.#fieldset(
      block,
      "pb-rows",
      element("div", { class: "pb-list", id: `${id}--list` }, ...rows),
      hidden.length > 0 || blankClears(block, this.page) ? element("input", { ...blank, id: `${id}--none` }) : "",
      template && element("template", { id: `${id}--template` }, template),
      isMap ? element("div", { class: "pb-field pb-key" }, keyLabel, keyInput) : "",
      textElement(
        "button",
        { class: "pb-add", id: `${id}--add`, ...add },
        words.say("form.add", { field: block.rowLabel }).trim(),
      ),
      textElement("p", { class: "pb-full", id: `${id}--full`, hidden: full === undefined }, full ?? ""),
    );
  }
}
