/** A form in the page that checks itself while it is filled in. */
import type { Copy } from "@parambind/core/browser";
import { everyParam, limitsOf, notesOf } from "@parambind/core/internal";
import { blockAt, everyBlock, type Block } from "../forms/blocks.ts";
import type { Embedded } from "../forms/embedded.ts";
import { pathOf, topOf } from "../forms/names.ts";
import { emptyState, pageOf, type FormOptions, type Means, type Page } from "../forms/page.ts";
import { postedIn } from "../forms/posted.ts";
import { ACTION, actionIn, AGAIN, isReserved } from "../forms/reserved.ts";
import type { FormError } from "../forms/state.ts";
import { outerIdOf } from "../forms/summary.ts";
import { untouchedIn } from "../forms/untouched.ts";
import { byId, focusIn } from "./elements.ts";
import { paint, paintSummary, swapVariants } from "./paint.ts";
import { RowChanger } from "./rows.ts";
import { serverErrors } from "./server.ts";

/** What the browser's copy may lack of a param that can refuse its text. */
const SERVER_CHECKS = ["validator", "type", "match"];

/** The server has its own, which may be higher than the usual ones. */
const NO_LIMITS = { keys: Infinity, items: Infinity, depth: Infinity, errors: Infinity };

function hasServerChecks({ node }: Block): boolean {
  return everyParam(node.definition).some((param) =>
    notesOf(param).server.some((name) => SERVER_CHECKS.includes(name)),
  );
}

/** Messages by the element around a field, which stays the same when its row is moved. */
type Messages = Map<Element, readonly string[]>;

/** Listens to one form, and keeps its elements up to date. */
export class LiveForm {
  readonly #options: FormOptions;
  #page: Page;
  /** What the browser's copy of the schema says, be it shown or not. */
  #own: Messages = new Map();
  #ofServer: Messages;
  /** The fields that the person has left, or has tried to save. */
  readonly #reached = new Set<Element>();
  /** The question that is on its way to the server, or about to be, for each field. */
  readonly #asking = new Map<Element, AbortController>();
  #isPressing = false;
  #isCleared = false;

  constructor(
    private readonly form: HTMLFormElement,
    private readonly copy: Copy & Means,
    embedded: Embedded,
    private readonly delay: number,
  ) {
    const { locale, catalogues, partial, errors, clockOffset = 0 } = embedded;
    const now = (): Date => new Date(Date.now() + clockOffset);
    this.#options = { locale, catalogues, partial, now, limits: NO_LIMITS, id: form.getAttribute("id") ?? undefined };
    this.#page = this.#read();
    this.#ofServer = this.#byElement(errors);
  }

  /** Takes the form over from the browser, until `signal` is aborted. */
  start(signal: AbortSignal | undefined): void {
    const { form } = this;
    const refresh = form.querySelector(".pb-refresh:not([data-needed])");
    const mark = (isLive: boolean): void => {
      for (const name of ["novalidate", "data-enhanced"]) form.toggleAttribute(name, isLive);
      refresh?.toggleAttribute("hidden", isLive);
    };
    form.addEventListener("input", ({ target }) => this.#typed(target), { signal });
    // A script that sets a value, such as a date picker, often announces only this.
    form.addEventListener("change", ({ target, isTrusted }) => isTrusted || this.#typed(target), { signal });
    form.addEventListener("focusout", ({ target }) => this.#left(target), { signal });
    form.addEventListener("click", (event) => this.#clicked(event), { signal });
    form.addEventListener("submit", (event) => this.#submitted(event), { signal });
    form.addEventListener("keydown", (event) => this.#keyPressed(event), { signal });
    form.addEventListener("reset", () => this.#reset(), { signal });
    form.addEventListener("pointerdown", () => (this.#isPressing = true), { signal });
    for (const type of ["pointerup", "pointercancel", "keydown"])
      addEventListener(type, () => this.#released(), { signal });
    addEventListener("pageshow", () => this.#update(), { signal });
    signal?.addEventListener("abort", () => {
      this.#dropQuestions();
      mark(false);
    });
    this.#update();
    mark(true);
  }

  /** Lays out what the form holds now. */
  #read(): Page {
    const { form, copy } = this;
    const top = topOf(copy.schema);
    const texts = [...new FormData(form)].filter(([, value]) => typeof value === "string");
    const { entered } = postedIn(texts, top, limitsOf(NO_LIMITS));
    for (const row of form.querySelectorAll<HTMLElement>(".pb-row")) entered.at(pathOf(row.dataset["name"] ?? "", top));
    const page = pageOf(copy.schema, entered, emptyState(this.#options), this.#options, copy);
    return swapVariants(form, page) ? this.#read() : page;
  }

  #elementOf(block: Block): HTMLElement | null {
    return byId(this.form, outerIdOf(block));
  }

  /** Errors on what the form does not draw are left out, or with `orForm` are the form's own. */
  #byElement(errors: readonly FormError[], orForm = true): Messages {
    const messages: Messages = new Map();
    for (const { path, message } of errors) {
      const block = blockAt(this.#page.root, path);
      const isDrawn = block.kind === "input" || block.path.length === path.length;
      const element = (isDrawn ? this.#elementOf(block) : null) ?? (orForm ? this.form : null);
      if (element) messages.set(element, [...(messages.get(element) ?? []), message]);
    }
    return messages;
  }

  /** The inputs whose text the browser cannot read, such as half a date. It would send a blank for them. */
  #unreadable(): Messages {
    const { root, words, visibility } = this.#page;
    const messages: Messages = new Map();
    const ids = [...this.form.querySelectorAll("input")]
      .filter(({ validity }) => validity.badInput)
      .map(({ id }) => id);
    for (const block of ids.length > 0 ? everyBlock(root) : []) {
      const element = ids.includes(block.id) && visibility.isShown(block) && this.#elementOf(block);
      if (element) messages.set(element, [words.say("form.incomplete", { field: block.label })]);
    }
    return messages;
  }

  #check(): Messages {
    const data = new FormData(this.form);
    const { root, schema, visibility } = this.#page;
    const isUntouched = untouchedIn(root, this.#options.partial === true);
    for (const [name, value] of [...data]) {
      if (isReserved(name) || isUntouched(pathOf(name, topOf(schema)), value)) data.delete(name);
    }
    // With `allErrors`, the rows of a list that is too long are checked too.
    const errors = this.copy.errorsOf(data, { ...this.#options, allErrors: true });
    const firsts = errors.filter(({ field }, position) => errors[position - 1]?.field !== field);
    // Nobody could mend an error in a field that is hidden.
    const mendable = firsts.filter(({ path }) => visibility.isShown(blockAt(root, path)));
    return new Map([...this.#byElement(mendable, false), ...this.#unreadable()]);
  }

  #update(): void {
    // Taking a form out of the page makes its input lose the focus, and the update for that comes afterwards.
    if (!this.form.isConnected) return;
    this.#page = this.#read();
    this.#own = this.#check();
    const errors = new Map<Block, readonly string[]>();
    for (const block of everyBlock(this.#page.root)) {
      const element = this.#elementOf(block);
      const messages =
        element && ((this.#reached.has(element) ? this.#own.get(element) : undefined) ?? this.#ofServer.get(element));
      if (messages && this.#page.visibility.isShown(block)) errors.set(block, messages);
    }
    this.#page = { ...this.#page, errors };
    paint(this.form, this.#page);
  }

  #blockOf(target: EventTarget | null): [Block, Element] | undefined {
    const element = target instanceof Element ? target.closest(".pb-field") : null;
    const block = element && everyBlock(this.#page.root).find((one) => outerIdOf(one) === element.id);
    return block ? [block, element] : undefined;
  }

  /** What the server said of a field, or of a group around it, was about another text. */
  #forget(changed: Element): void {
    for (const element of this.#ofServer.keys()) if (element.contains(changed)) this.#ofServer.delete(element);
    for (const element of [changed, this.form]) this.#asking.get(element)?.abort();
  }

  #typed(target: EventTarget | null): void {
    const [, element] = this.#blockOf(target) ?? [];
    if (!element) return;
    // Choosing is over at once, where typing goes on.
    const isChoice = target instanceof Element && target.matches("select, [type=checkbox], [type=radio], [type=file]");
    this.#reached[isChoice ? "add" : "delete"](element);
    this.#forget(element);
    for (const again of element.querySelectorAll(`.pb-again, [name="${AGAIN}"]`)) again.remove();
    this.#update();
    const signal = this.#question(element);
    setTimeout(() => signal.aborted || void this.#askAbout(element, signal), this.delay);
  }

  #left(target: EventTarget | null): void {
    const [, element] = this.#blockOf(target) ?? [];
    if (!element) return;
    this.#reached.add(element);
    // An error that appeared now would move the button away from under the pointer. And a row that is being moved or
    // removed loses the focus before the page is whole again.
    queueMicrotask(() => this.#isPressing || this.#update());
  }

  #released(): void {
    if (!this.#isPressing) return;
    this.#isPressing = false;
    setTimeout(() => this.#update());
  }

  #reset(): void {
    this.#reached.clear();
    this.#ofServer.clear();
    this.#dropQuestions();
    // The event comes before the inputs have changed.
    setTimeout(() => this.#update());
  }

  #question(element: Element): AbortSignal {
    const question = new AbortController();
    this.#asking.get(element)?.abort();
    this.#asking.set(element, question);
    return question.signal;
  }

  #dropQuestions(): void {
    for (const question of this.#asking.values()) question.abort();
    this.#asking.clear();
  }

  /** The inputs that have passed here and have more checks on the server. */
  #checkedOnServer(): Block[] {
    const { root, visibility } = this.#page;
    if (this.form.getAttribute("method") !== "post") return [];
    return everyBlock(root).filter((block) => {
      const element = this.#elementOf(block);
      const isAsked = block.kind === "input" && block.entered.isFilled && hasServerChecks(block);
      return isAsked && element && !this.#own.has(element) && visibility.isShown(block);
    });
  }

  /** Shows what the server says of these inputs, and gives whether it refused any. A stale answer is dropped. */
  async #ask(blocks: readonly Block[], signal: AbortSignal): Promise<boolean> {
    const elements = blocks.map((block) => this.#elementOf(block));
    const errors = await serverErrors(
      this.form,
      blocks.map(({ name }) => name),
      signal,
    );
    if (signal.aborted) return false;
    const answers = [...this.#byElement(errors)].filter(([element]) => elements.some((asked) => asked === element));
    for (const element of elements) if (element) this.#ofServer.delete(element);
    for (const [element, messages] of answers) this.#ofServer.set(element, messages);
    if (!this.#isPressing) this.#update();
    return answers.length > 0;
  }

  async #askAbout(element: Element, signal: AbortSignal): Promise<void> {
    // A password is not sent before the person says so.
    const blocks = this.#checkedOnServer().filter((block) => !block.isSensitive && this.#elementOf(block) === element);
    if (blocks.length > 0) await this.#ask(blocks, signal);
  }

  #clicked(event: MouseEvent): void {
    const { target, detail } = event;
    if (!(target instanceof Element)) return;
    // By the second click of a double click, another row's button may be under the pointer.
    if (detail > 1 && target.closest("button[type=submit]")) return event.preventDefault();
    const field = byId(this.form, target.closest(".pb-summary a")?.getAttribute("href")?.slice(1) ?? "");
    if (!field) return;
    event.preventDefault();
    field.scrollIntoView();
    focusIn(field, { preventScroll: true });
  }

  /** Enter in the key of a map's new entry adds that entry, where it would save the form without it. */
  #keyPressed(event: KeyboardEvent): void {
    const key =
      event.key === "Enter" && !event.isComposing && event.target instanceof Element && event.target.closest(".pb-key");
    if (!key) return;
    event.preventDefault();
    key.parentElement?.querySelector<HTMLElement>(":scope > .pb-add")?.click();
  }

  #submitted(event: SubmitEvent): void {
    const { submitter } = event;
    if (this.#isCleared) return;
    this.#dropQuestions();
    this.#update();
    const isAction = submitter?.getAttribute("name") === ACTION;
    if (isAction && this.#changeRows(submitter)) return event.preventDefault();
    const refused = isAction || submitter?.hasAttribute("formnovalidate") ? this.#unreadable() : this.#own;
    if (refused.size > 0) {
      event.preventDefault();
      return this.#refuse(refused.keys());
    }
    // A new page could not hold a file or a password, so the server's checks come first.
    const isAtStake = [...this.form.querySelectorAll<HTMLInputElement>("[type=file], [type=password]")].some(
      ({ value }) => value,
    );
    const blocks = isAtStake && !isAction ? this.#checkedOnServer().filter(({ isSensitive }) => !isSensitive) : [];
    if (blocks.length === 0) return;
    event.preventDefault();
    void this.#submitAfter(blocks, submitter);
  }

  async #submitAfter(blocks: readonly Block[], submitter: HTMLElement | null): Promise<void> {
    const signal = this.#question(this.form);
    if (await this.#ask(blocks, signal)) return this.#refuse([]);
    // A form cannot be submitted again in the task of its own `submit` event.
    await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted) return;
    this.#isCleared = true;
    HTMLFormElement.prototype.requestSubmit.call(this.form, submitter);
    this.#isCleared = false;
  }

  #refuse(elements: Iterable<Element>): void {
    for (const element of elements) this.#reached.add(element);
    this.#update();
    paintSummary(this.form, this.#page)?.focus();
  }

  #changeRows(button: HTMLElement): boolean {
    const list = button.closest(".pb-rows") ?? this.form;
    const focus = new RowChanger(this.form, this.#page).apply(actionIn(button.getAttribute("value") ?? ""));
    if (!focus) return false;
    this.#forget(list);
    this.#update();
    if (this.form.querySelector(".pb-summary:not([hidden])")) paintSummary(this.form, this.#page);
    focus();
    return true;
  }
}
