/** Adds, removes and moves rows in the page. */
import type { Step } from "@parambind/core/internal";
import type { Block, RowsBlock } from "../forms/blocks.ts";
import { idOf, nameOf, topOf } from "../forms/names.ts";
import type { Page } from "../forms/page.ts";
import { actionIn, isReserved, NEW_KEY, type Action } from "../forms/reserved.ts";
import { keyProblem, targetOf } from "../forms/rows.ts";
import { byId, everyElement, focusIn, made } from "./elements.ts";

const ID_ATTRIBUTES = [
  "id",
  "for",
  "list",
  "aria-describedby",
  "aria-labelledby",
  "aria-controls",
  "data-id",
  "data-of",
];

/** `text` with `to` in place of `from`, if it is that name or id or one that continues it after `next`. */
function renamed(text: string, from: string, to: string, next: string): string {
  return text === from || text.startsWith(from + next) ? to + text.slice(from.length) : text;
}

/** Gives a row, and all in it, the names and ids of another index or key. */
function rename(row: HTMLElement, name: string, id: string): void {
  const { name: oldName = "", id: oldId = "" } = row.dataset;
  const ofName = (text: string): string => renamed(text, oldName, name, "[");
  const after = (start: string, text: string): string => start + ofName(text.slice(start.length));
  for (const element of everyElement(row)) {
    const change = (attribute: string, how: (text: string) => string): void => {
      const text = element.getAttribute(attribute);
      if (text !== null) element.setAttribute(attribute, how(text));
    };
    for (const attribute of ID_ATTRIBUTES)
      change(attribute, (ids) => ids.replace(/\S+/g, (one) => renamed(one, oldId, id, "-")));
    change("data-name", ofName);
    change("name", (text) => after(text.startsWith(NEW_KEY) ? NEW_KEY : "", text));
    if (isReserved(element.getAttribute("name") ?? "")) {
      change("value", (text) => after(element.matches("button") ? `${actionIn(text).verb}:` : "", text));
    }
  }
}

/** The elements of a list's rows. */
export function rowElements(form: HTMLFormElement, list: RowsBlock): HTMLElement[] {
  return [...(byId(form, `${list.id}--list`)?.querySelectorAll<HTMLElement>(":scope > .pb-row") ?? [])];
}

/** Does in the page what the server would do for a row button. */
export class RowChanger {
  constructor(
    private readonly form: HTMLFormElement,
    private readonly page: Page,
  ) {}

  /** Gives what moves the focus once the page is up to date, or `undefined` if the server has to do it. */
  apply(action: Action): (() => void) | undefined {
    const block = targetOf(action, this.page.root, topOf(this.page.schema));
    for (const note of this.form.querySelectorAll(".pb-removed")) note.remove();
    if (action.verb === "add") return block?.kind === "rows" ? this.#add(block) : undefined;
    const list = block?.holder;
    const row =
      list?.kind === "rows" && rowElements(this.form, list).find(({ dataset }) => dataset["name"] === action.name);
    if (!block || !row) return undefined;
    return action.verb === "remove" ? this.#remove(list, block, row) : this.#move(list, row, action.verb === "up");
  }

  #place(list: RowsBlock, row: HTMLElement, step: Step): void {
    const path = [...list.path, step];
    rename(row, nameOf(path, topOf(this.page.schema)) ?? "", idOf(this.page.root.id, path));
  }

  #add(list: RowsBlock): (() => void) | undefined {
    const template = byId(this.form, `${list.id}--template`);
    const keyInput = byId(this.form, `${list.id}--key`);
    const key = keyInput instanceof HTMLInputElement ? keyInput.value.trim() : "";
    const row = template instanceof HTMLTemplateElement && template.content.firstElementChild?.cloneNode(true);
    if (!(row instanceof HTMLElement) || (list.isMap && keyProblem(list, key, topOf(this.page.schema))))
      return undefined;
    // No index is used twice, so that the other rows keep their names.
    this.#place(list, row, list.isMap ? key : (list.entered.indexes().at(-1) ?? -1) + 1);
    byId(this.form, `${list.id}--list`)?.append(row);
    byId(this.form, `${list.id}--none`)?.toggleAttribute("disabled", true);
    if (keyInput instanceof HTMLInputElement) keyInput.value = "";
    return () => focusIn(row);
  }

  #remove(list: RowsBlock, block: Block, row: HTMLElement): () => void {
    const note = made(
      "p",
      { class: "pb-removed", tabindex: "-1" },
      this.page.words.say("form.removed", { row: block.row }),
    );
    row.replaceWith(note);
    byId(this.form, `${list.id}--none`)?.toggleAttribute("disabled", rowElements(this.form, list).length > 0);
    return () => note.focus();
  }

  /** Binding orders rows by their indexes, so the two rows swap those too. */
  #move(list: RowsBlock, row: HTMLElement, isUp: boolean): () => void {
    const rows = rowElements(this.form, list);
    const position = rows.indexOf(row);
    const otherPosition = position + (isUp ? -1 : 1);
    const [other, indexes] = [rows[otherPosition], list.entered.indexes()];
    if (other) {
      row[isUp ? "after" : "before"](other);
      // By way of a free index, since radio buttons of one name would untick each other.
      this.#place(list, other, (indexes.at(-1) ?? 0) + 1);
      this.#place(list, row, indexes[otherPosition] ?? 0);
      this.#place(list, other, indexes[position] ?? 0);
    }
    const button = (name: string): HTMLElement | null =>
      row.querySelector(`:scope > .pb-buttons > .pb-${name}:enabled`);
    return () => (button(isUp ? "up" : "down") ?? button(isUp ? "down" : "up"))?.focus();
  }
}
