/** Takes a form that was posted: saves it, checks one of its fields, or does what its row button asks. */
import type { FieldError, Options, Result, Schema, ValueOf } from "@parambind/core";
import {
  bindInput,
  checkOptions,
  errorFor,
  fieldName,
  limitExceeded,
  limitsOf,
  type Bound,
  type Definition,
  type Step,
} from "@parambind/core/internal";
import { blockAt } from "./blocks.ts";
import { enterDefault } from "./defaults.ts";
import { Entered } from "./entered.ts";
import { formDefinitionOf, formFrom, formOptionChecks, stateOf, type Form } from "./form.ts";
import { pairsIn, without } from "./input.ts";
import { topOf } from "./names.ts";
import { emptyState, pageOf, type FormOptions, type Page } from "./page.ts";
import { postedIn, type Posted } from "./posted.ts";
import type { Action } from "./reserved.ts";
import { applied, keyProblem, targetOf } from "./rows.ts";
import { mostBlocks, within } from "./size.ts";
import type { FormError, FormState } from "./state.ts";
import { untouchedIn } from "./untouched.ts";
import { whenOf } from "./when.ts";

/** A form that was posted. It is `done`, and has the `value`, only if it was sent to be saved and has passed. */
export type Submitted<S extends Schema = Schema, IsPartial extends boolean = false> = Form<S> & {
  /** The object that the root bean's factory gave, also when there are errors. A row button runs no factory. */
  readonly original: unknown;
} & (
    | { readonly done: true; readonly value: ValueOf<S, IsPartial> }
    | { readonly done: false; readonly value?: undefined }
  );

function kept({ field, path, code, message }: FieldError): FormError {
  return { field, path: [...path], code, message };
}

function reportOf(result: Result<unknown>): Pick<FormState, "errors" | "warnings" | "status"> {
  const warnings = result.warnings.map(kept);
  return result.ok
    ? { errors: [], warnings, status: 200 }
    : { errors: result.errors.map(kept), warnings, status: result.status };
}

function liesUnder(path: readonly Step[], outer: readonly Step[]): boolean {
  return path.length > outer.length && outer.every((step, depth) => step === path[depth]);
}

/** One post of a form. */
export class Submission {
  readonly #definition: Definition;
  readonly #top: Definition;
  readonly #posted: Posted;
  readonly #page: Page;
  readonly #call: Options;
  /** Why the post is neither bound nor drawn. */
  readonly #refusal: FieldError | undefined;
  #changes: Partial<FormState> = {};

  constructor(
    private readonly input: unknown,
    private readonly schema: Schema,
    private readonly options: FormOptions,
    private readonly mode: Parameters<typeof bindInput>[3],
  ) {
    const { id, ...call } = options;
    this.#call = call;
    this.#definition = formDefinitionOf(schema, "submit");
    this.#top = topOf(this.#definition);
    const limits = limitsOf(options.limits);
    this.#posted = postedIn(pairsIn(input, this.#top), this.#top, limits);
    const layOut = (entered: Entered, countBlock?: () => void): Page =>
      pageOf(this.#definition, entered, emptyState(options), options, { whenOf, countBlock });
    const page = within(mostBlocks(limits), (countBlock) => layOut(this.#posted.entered, countBlock));
    this.#page = page ?? layOut(new Entered());
    this.#refusal = page ? undefined : errorFor("", limitExceeded("keys", limits.keys), call);
  }

  /** Does what the post asks for. Only a real submit can write. */
  async run(): Promise<Bound> {
    if (this.#refusal)
      return { result: { ok: false, errors: [this.#refusal], warnings: [], status: 413 }, original: undefined };
    const [action] = this.#posted.actions;
    if (action === undefined) return this.#withRowErrors(await this.#bind({}));
    const checks = this.#posted.actions.filter(({ verb }) => verb === "check");
    const checked = new Set(checks.flatMap((check) => targetOf(check, this.#page.root, this.#top) ?? []));
    const only = Array.from(checked, ({ path }) => fieldName(path)).filter((field) => field !== "");
    if (only.length > 0) return this.#bind({ only });
    this.#changeRows(action);
    return { result: { ok: true, value: undefined, warnings: [] }, original: undefined };
  }

  /** The form, after `run` has given this. */
  form<S extends Schema, IsPartial extends boolean>({ result, original }: Bound): Submitted<S, IsPartial> {
    const { entered, actions, isWhole } = this.#posted;
    const done = result.ok && actions.length === 0 && "value" in result;
    const isMalformed = !result.ok && result.errors.some(({ code }) => code === "body.malformed");
    if (isMalformed || this.#refusal || (!isWhole && !done)) return unreadForm(this.schema, result, this.options);
    const state = { ...emptyState(this.options), ...reportOf(result), ...this.#changes };
    const page = pageOf(this.#definition, entered, state, this.options, { enterDefault, whenOf, stored: original });
    const form = formFrom<S>(this.#definition, { ...stateOf(page), ...(done && { again: [] }) }, this.options);
    // The engine works on untyped values; that they match the schema's type is what the type tests hold.
    return done ? { ...form, original, done, value: result.value as never } : { ...form, original, done: false };
  }

  async #bind(more: Options & { readonly only?: readonly string[] }): Promise<Bound> {
    const input = without(this.input, this.#top, untouchedIn(this.#page.root, this.options.partial === true));
    return bindInput(input, this.schema, { ...this.#call, ...more }, this.mode);
  }

  /** Binding does not look into a list that is too long. With a few rows too many, the person needs their errors too. */
  async #withRowErrors(bound: Bound): Promise<Bound> {
    const { result } = bound;
    if (result.ok || this.options.allErrors) return bound;
    const isSlightlyLong = ({ code, path }: FieldError): boolean => {
      const block = blockAt(this.#page.root, path);
      return (
        code === "list.too.long" && block.kind === "rows" && !block.isMap && block.blocks.length <= 2 * block.maxItems
      );
    };
    const lists = result.errors.filter(isSlightlyLong);
    if (lists.length === 0) return bound;
    const { result: again } = await this.#bind({ only: lists.map(({ field }) => field), allErrors: true });
    const firsts = (again.ok ? [] : again.errors).filter(
      (error, position, all) => all[position - 1]?.field !== error.field,
    );
    const inside = (list: FieldError): FieldError[] =>
      lists.includes(list) ? firsts.filter(({ path }) => liesUnder(path, list.path)) : [];
    return { ...bound, result: { ...result, errors: result.errors.flatMap((error) => [error, ...inside(error)]) } };
  }

  #changeRows(action: Action): void {
    const { root, words } = this.#page;
    const block = targetOf(action, root, this.#top);
    if (!block) return;
    const key = this.#posted.newKeys.get(block.name)?.trim() ?? "";
    const refusal = action.verb === "add" && block.kind === "rows" && block.isMap && keyProblem(block, key, this.#top);
    if (refusal) {
      const message = words.say(refusal, { field: block.label });
      this.#changes = {
        errors: [{ field: fieldName(block.path), path: block.path, code: "key.not.allowed", message }],
      };
      return;
    }
    const change = applied(action.verb, block, key, this.#top);
    this.#changes = change ? { change } : {};
  }
}

/** The form of a request that could not be read. It has the errors, and no texts. */
export function unreadForm<S extends Schema, IsPartial extends boolean>(
  schema: Schema,
  result: Result<unknown>,
  options: FormOptions,
): Submitted<S, IsPartial> {
  const state = { ...emptyState(options), ...reportOf(result), unread: true };
  return { ...formFrom<S>(formDefinitionOf(schema, "submit"), state, options), original: undefined, done: false };
}

/**
 * Takes a posted form, as any input that `validate` takes. Unless it is `done`, show it again.
 * @example const form = await submit(formData, invoice); if (form.done) save(form.value);
 */
export async function submit<S extends Schema, IsPartial extends boolean = false>(
  input: unknown,
  schema: S,
  options: FormOptions & { readonly partial?: IsPartial } = {},
): Promise<Submitted<S, NoInfer<IsPartial>>> {
  checkOptions("submit", options, formOptionChecks);
  const submission = new Submission(input, schema, options, options.read ?? "parsed form");
  return submission.form(await submission.run());
}
