/** The form object. */
import { SchemaError, type FieldName, type Schema } from "@parambind/core";
import {
  anything,
  aString,
  brand,
  callOptionChecks,
  checkOptions,
  definitionOf,
  expecting,
  indexOf,
  isRecord,
  type Definition,
} from "@parambind/core/internal";
import { blockAt, type Block } from "./blocks.ts";
import { enterDefault } from "./defaults.ts";
import { Entered } from "./entered.ts";
import { fieldOf, rowsOf, type Field, type Rows } from "./field.ts";
import { pathOf, topOf } from "./names.ts";
import { emptyState, pageOf, type FormOptions, type Page } from "./page.ts";
import { enteredIn, textsIn, type FormError, type FormState } from "./state.ts";
import { toParams } from "./to-params.ts";
import { markBlanks } from "./untouched.ts";
import { whenOf } from "./when.ts";

/** A form to draw: its fields with their texts and errors. */
export interface Form<S extends Schema = Schema> {
  /** One field, named as errors name it: `form.field("lines[0].qty")`. */
  field(name: FieldName<S>): Field;
  /** The rows of a list or a map, with the buttons that add, remove and move them. */
  rows<Name extends FieldName<S> | "">(name: Name): Rows<`${Name}[${number}]`>;
  /** Every error, in the schema's order. */
  readonly errors: readonly FormError[];
  readonly warnings: readonly FormError[];
  /** The HTTP status to answer with: 200, or that of the errors. */
  readonly status: number;
  /** The form as plain JSON, which `formOf(schema, { state })` draws again. */
  readonly state: FormState;
}

/** The options of `formOf`. */
export interface FormOfOptions extends FormOptions {
  /** The stored object to edit. Without it, or a `state`, the form is blank and has its defaults. */
  readonly value?: unknown;
  /** The `state` of another form, such as one that a server action returned. It comes before `value`. */
  readonly state?: FormState | null;
}

const PAGE = brand("page");

/** A check for each option that `formOf` and `submit` share. */
export const formOptionChecks = { ...callOptionChecks, id: aString };

const checks = {
  ...formOptionChecks,
  value: anything,
  state: expecting("the state of a form", (state) => state === null || (isRecord(state) && isRecord(state["texts"]))),
};

/** A schema's definition, if a form can send its value. `owner` names the call in the error if it cannot. */
export function formDefinitionOf(schema: Schema, owner: string): Definition {
  const definition = definitionOf(schema, `${owner}: the schema`);
  if (topOf(definition).type.kind !== "scalar") return definition;
  throw new SchemaError(`${owner}: a single value has no name in a form. Put its param in a bean.`);
}

/** The state of a page, with what is entered in it. */
export function stateOf({ root, visibility, state }: Page): FormState {
  return { ...state, ...textsIn(root, visibility), shown: visibility.verdicts };
}

function blockOf({ root, schema }: Page, name: string, owner: string): Block {
  const path = name === "" ? [] : pathOf(name, topOf(schema)).map((step) => (indexOf(step) < 0 ? step : indexOf(step)));
  const block = blockAt(root, path, true);
  if (block.path.length === path.length) return block;
  throw new SchemaError(`form.${owner}: there is no field "${name}". Use the name that the client sends.`);
}

/** The form of a state. All that it shows comes from the state, which has no secret. */
export function formFrom<S extends Schema>(schema: Definition, state: FormState, options: FormOptions): Form<S> {
  let made: Page | undefined;
  const page = (): Page =>
    (made ??= pageOf(schema, enteredIn(state, topOf(schema)), state, options, { enterDefault, whenOf }));
  const form: Form = {
    field: (name) => fieldOf(blockOf(page(), name, "field"), page()),
    rows(name) {
      const block = blockOf(page(), name, "rows");
      // The compiler knows a row's field from its list's name.
      if (block.kind === "rows") return rowsOf(block, page()) as Rows<never>;
      throw new SchemaError(`form.rows: "${name}" has no rows. Draw it with form.field.`);
    },
    errors: state.errors,
    warnings: state.warnings,
    status: state.status,
    state,
  };
  // Only the names of its fields set one schema's form apart from another's.
  return Object.assign(form as Form<S>, { [PAGE]: page });
}

/** The page behind a form of either copy of the package. */
export function pageIn(form: unknown, owner: string): Page {
  const page: unknown = Reflect.get(Object(form), PAGE);
  // Only `formFrom` writes under this key.
  if (typeof page === "function") return page() as Page;
  throw new SchemaError(`${owner}: give it what formOf, submit or submitRequest gave. The last two give a promise.`);
}

/**
 * A form to show: of a stored object, of another form's `state`, or else blank, with its defaults.
 * @example formOf(invoice, { value: stored }).field("lines[0].qty").texts; // ["2"]
 */
export function formOf<S extends Schema>(schema: S, options: FormOfOptions = {}): Form<S> {
  const definition = formDefinitionOf(schema, "formOf");
  checkOptions("formOf", options, checks);
  const { value, state, ...rest } = options;
  if (state) return formFrom(definition, state, rest);
  const entered = Object.assign(new Entered(), { isNew: value == null });
  const top = topOf(definition);
  for (const [name, text] of value == null ? [] : toParams(value, schema))
    entered.at(pathOf(name, top)).texts.push(text);
  const page = pageOf(definition, entered, emptyState(rest), rest, { enterDefault, whenOf, stored: value });
  markBlanks(page.root, rest.partial === true);
  return formFrom(definition, stateOf(page), rest);
}
