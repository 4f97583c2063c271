/** Brings the page's elements up to date with its blocks. */
import { everyBlock, type Block, type GroupBlock, type RowsBlock } from "../forms/blocks.ts";
import { addingOf, rowOf } from "../forms/field.ts";
import type { Page } from "../forms/page.ts";
import { outerIdOf, summaryOf } from "../forms/summary.ts";
import { byId, made, setAttribute, setText } from "./elements.ts";
import { rowElements } from "./rows.ts";

function swapVariant(form: HTMLFormElement, { variants, blocks: [picker] }: GroupBlock): boolean {
  const all = [...form.querySelectorAll("template")].filter(({ dataset }) => dataset["of"] === picker?.id);
  // A variant that has no inputs has an empty template too, so the picked one is marked.
  const home = all.find((template) => template.hasAttribute("data-picked"));
  const wanted = all.find(({ dataset }) => dataset["variant"] === variants?.picked);
  if (home === wanted) return false;
  const drawn = all[0]?.parentElement?.querySelector(":scope > .pb-variant");
  // It keeps what was typed, for when it is picked again.
  if (drawn) home?.content.append(drawn);
  if (wanted) all[0]?.before(wanted.content);
  for (const template of all) template.toggleAttribute("data-picked", template === wanted);
  return true;
}

/** Puts the picked variant of each union in the form, and the others in their templates. Says whether any moved. */
export function swapVariants(form: HTMLFormElement, { root }: Page): boolean {
  return everyBlock(root).some((block) => block.kind === "group" && block.variants && swapVariant(form, block));
}

/** The elements for a field's notes that were empty when they were last painted. */
const emptyNotes = new WeakSet<Element>();

function paintErrors(form: HTMLFormElement, block: Block, errors: readonly string[]): void {
  const notes = byId(form, `${block.id}--notes`);
  // Most fields have no note, and had none the last time.
  if (!notes || (errors.length === 0 && emptyNotes.has(notes))) return;
  const control = byId(form, block.id);
  if (!control) return;
  setAttribute(notes, "aria-live", "polite");
  const old = [...notes.querySelectorAll(".pb-error")];
  if (old.map(({ textContent }) => textContent).join("\n") !== errors.join("\n")) {
    for (const note of old) note.remove();
    notes.prepend(...errors.map((text) => made("p", { class: "pb-error" }, text)));
  }
  if (block.kind === "input") setAttribute(control, "aria-invalid", errors.length > 0 ? "true" : undefined);
  const others = (control.getAttribute("aria-describedby") ?? "").split(" ").filter((id) => id && id !== notes.id);
  setAttribute(
    control,
    "aria-describedby",
    [...(notes.childElementCount > 0 ? [notes.id] : []), ...others].join(" ") || undefined,
  );
  emptyNotes[notes.childElementCount === 0 ? "add" : "delete"](notes);
}

function paintButton(
  button: Element | null,
  { disabled, "aria-label": label }: { disabled?: true; "aria-label": string },
): void {
  if (!button) return;
  button.toggleAttribute("disabled", disabled === true);
  setAttribute(button, "aria-label", label);
}

/** All that a row's label and buttons were last painted from. A keystroke changes none of it. */
const paintedRows = new WeakMap<Element, string>();

function paintRows(form: HTMLFormElement, list: RowsBlock, page: Page): void {
  const { add, full } = addingOf(list, page);
  const elements = new Map(rowElements(form, list).map((element) => [element.dataset["name"], element]));
  paintButton(byId(form, `${list.id}--add`), add);
  const note = byId(form, `${list.id}--full`);
  note?.toggleAttribute("hidden", full === undefined);
  setText(note, full ?? "");
  for (const [position, block] of list.blocks.entries()) {
    const element = elements.get(block.name);
    const basis = JSON.stringify([block.row, position, list.blocks.length, block.isInStoredRow]);
    if (!element || paintedRows.get(element) === basis) continue;
    paintedRows.set(element, basis);
    const row = rowOf(block, position, list, page);
    setText(byId(form, outerIdOf(block))?.querySelector(":scope > .pb-legend, :scope > .pb-label"), row.label);
    for (const verb of ["up", "down", "remove"] as const) {
      paintButton(element.querySelector(`:scope > .pb-buttons > .pb-${verb}`), row[verb]);
    }
  }
}

/** Shows a page's errors, its rows' numbers and buttons, and the fields whose `when` holds. */
export function paint(form: HTMLFormElement, page: Page): void {
  for (const block of everyBlock(page.root)) {
    const errors = page.errors.get(block) ?? [];
    paintErrors(form, block, errors);
    if (block.kind === "rows") paintRows(form, block, page);
    if (page.visibility.mayChange(block))
      byId(form, outerIdOf(block))?.toggleAttribute("hidden", !page.visibility.holds(block));
  }
  // These were read-only so that the browser would not check them, and now it checks nothing.
  for (const control of form.querySelectorAll("[data-unchecked]")) {
    control.removeAttribute("readonly");
    control.removeAttribute("data-unchecked");
  }
}

/** Fills the summary, and gives it. */
export function paintSummary(form: HTMLFormElement, page: Page): HTMLElement | null {
  const summary = byId(form, `${page.root.id}--summary`);
  const lines = summaryOf(page).map(({ text, target }) =>
    made("li", {}, target === undefined ? text : made("a", { href: `#${target}` }, text)),
  );
  summary?.querySelector("ul")?.replaceChildren(...lines);
  summary?.toggleAttribute("hidden", lines.length === 0);
  return summary;
}
