/** Draws a whole form. */
import { SchemaError, type FieldName, type Schema } from "@parambind/core";
import {
  aBoolean,
  aString,
  checkOptions,
  expecting,
  everyParam,
  fieldName,
  indexOf,
  isRecord,
  listOf,
  oneOf,
  reach,
  recordOf,
  sourcesOf,
} from "@parambind/core/internal";
import { blockAt, everyBlock, liesInItself, type Block } from "./blocks.ts";
import { embeddedText } from "./embedded.ts";
import { buttonFor, hiddenInput } from "./field.ts";
import { pageIn, type Form } from "./form.ts";
import { element, textElement, type Attributes } from "./html.ts";
import { Markup, type FieldMarkup } from "./markup.ts";
import { pathOf, topOf } from "./names.ts";
import type { Page } from "./page.ts";
import { summaryOf } from "./summary.ts";

/** The options of `renderForm`. */
export interface RenderOptions<S extends Schema = Schema> {
  /** Where the form is sent. By default, to the page's own address. */
  readonly action?: string;
  /** Default `"post"`. */
  readonly method?: "post" | "get";
  /** Hidden inputs by name, such as a CSRF token. One that has a field's name takes that field's place. */
  readonly hidden?: Readonly<Record<string, string | number>>;
  /** The text of the button that saves. It is looked up as a message key too. */
  readonly submit?: string;
  /** Top-level fields to draw together, under a heading that is looked up as a message key too. */
  readonly sections?: Readonly<Record<string, readonly FieldName<S>[]>>;
  /** More attributes for a field's control, or your own markup for the field. `"links[].url"` is that of every row. */
  readonly fields?: Readonly<Record<string, FieldMarkup>>;
  /** More attributes for the `<form>`. */
  readonly attributes?: Attributes;
  /** `false` leaves out the browser's copy of the schema, which only `enhance` needs. */
  readonly browser?: boolean;
}

const anObject = expecting("an object", isRecord);
const checks = {
  action: aString,
  method: oneOf("post", "get"),
  hidden: recordOf(expecting("text or a number", (value) => typeof value === "string" || typeof value === "number")),
  submit: aString,
  sections: recordOf(listOf(aString)),
  fields: recordOf(expecting("attributes or a function", (value) => isRecord(value) || typeof value === "function")),
  attributes: anObject,
  browser: aBoolean,
};

function summaryMarkup(page: Page): string {
  const { words, root, state } = page;
  const lines = summaryOf(page).map(({ text, target }) =>
    target === undefined
      ? textElement("li", {}, text)
      : element("li", {}, textElement("a", { href: `#${target}` }, text)),
  );
  const isEmpty = lines.length === 0;
  return element(
    "div",
    {
      class: "pb-summary",
      id: `${root.id}--summary`,
      role: "alert",
      tabindex: -1,
      hidden: isEmpty,
      autofocus: !isEmpty && !state.change,
    },
    textElement("h2", {}, words.say("form.summary")),
    element("ul", {}, ...lines),
    state.unread ? textElement("p", {}, words.say("form.unread")) : "",
  );
}

/** The root's blocks, with each section in the place of its first field. */
function blocksMarkup({ root, words }: Page, markup: Markup, sections: RenderOptions["sections"] = {}): string {
  if (root.kind !== "group" || root.variants) return markup.block(root);
  const byField = new Map(root.blocks.map((block) => [fieldName(block.path), block]));
  const drawn = new Map(root.blocks.map((block) => [block, markup.block(block)]));
  for (const [heading, fields] of Object.entries(sections)) {
    const blocks = fields.map((field) => byField.get(field) ?? noSuchField(field));
    const content = blocks.map((block) => drawn.get(block)).join("");
    const legend = textElement("legend", { class: "pb-legend" }, words.say(heading));
    const section = content && element("fieldset", { class: "pb-group", "data-section": heading }, legend, content);
    for (const [position, block] of blocks.entries()) drawn.set(block, position === 0 ? section : "");
  }
  return [...drawn.values()].join("");
}

/** A misspelt field would be drawn as usual without a word, and another id would keep `enhance` from finding anything. */
function checkNames(
  { root, schema }: Page,
  { fields = {}, attributes = {} }: Pick<RenderOptions, "fields" | "attributes">,
): void {
  if (attributes["id"] !== undefined)
    throw new SchemaError('renderForm: give the "id" to formOf and submit, since it starts every id in the form.');
  const top = topOf(schema);
  for (const field of Object.keys(fields)) {
    const path = pathOf(field.replaceAll("[]", "[0]"), top);
    const steps = path.map((step) => (indexOf(step) < 0 ? step : indexOf(step)));
    if (reach(top, path).params.length > 0 || blockAt(root, steps, true).path.length === path.length) continue;
    throw new SchemaError(`renderForm: "fields" names "${field}", which is no field of the form.`);
  }
}

function noSuchField(field: string): never {
  throw new SchemaError(`renderForm: "sections" names "${field}", which is no field at the top level of the form.`);
}

/**
 * A whole `<form>` as HTML, with every text escaped. It works without JavaScript, and `enhance` makes it live.
 * @example res.send(page(renderForm(formOf(invoice, { value }), { action: "/invoices/7" })));
 */
export function renderForm<S extends Schema>(form: Form<S>, options: RenderOptions<NoInfer<S>> = {}): string {
  const page = pageIn(form, "renderForm");
  checkOptions("renderForm", options, checks);
  const { root, words, visibility, schema, state } = page;
  const { action, method = "post", hidden = {}, submit = "form.save", sections, fields = {} } = options;
  checkNames(page, options);
  const hasFiles = everyParam(schema).some(({ type }) => type.kind === "scalar" && type.upload);
  const enctype = hasFiles && method === "post" && "multipart/form-data";
  const attributes = { class: "pb-form", id: root.id, method, action, enctype, ...options.attributes };
  const data =
    options.browser === false
      ? ""
      : element("script", { class: "pb-data", type: "application/json" }, embeddedText(page));
  // A form without its texts would save blanks over what is stored.
  if (state.unread) return element("form", attributes, summaryMarkup(page), data);

  const part = method === "post" ? "body" : "query";
  const skips = ({ node, name, holder }: Block): boolean =>
    holder !== undefined && (Object.hasOwn(hidden, name) || !sourcesOf(node, part).includes(part));
  const markup = new Markup(page, { fields: new Map(Object.entries(fields)), skips });
  const blocks = everyBlock(root);
  const hasButtons = blocks.some((block) => block.kind === "rows" || (block.kind === "group" && block.isClosed));
  const mayChange = blocks.some((block) => visibility.mayChange(block) || (block.kind === "group" && block.variants));
  const needsServer = blocks.some(
    (block) => visibility.changesOnServer(block) || (block.kind === "group" && block.variants && liesInItself(block)),
  );
  const refresh = words.say("form.refresh");
  return element(
    "form",
    attributes,
    // Enter presses the first button in the form, which must not be a row's.
    hasButtons ? element("button", { type: "submit", hidden: true }) : "",
    summaryMarkup(page),
    ...Object.entries(hidden).map(([name, value]) => element("input", { ...hiddenInput(name, String(value)) })),
    blocksMarkup(page, markup, sections),
    element(
      "div",
      { class: "pb-actions" },
      textElement("button", { class: "pb-save", type: "submit" }, words.say(submit)),
      mayChange
        ? textElement(
            "button",
            { class: "pb-refresh", "data-needed": needsServer, ...buttonFor("refresh", "", refresh) },
            refresh,
          )
        : "",
    ),
    data,
  );
}
