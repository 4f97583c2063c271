/** A form that is ready to be drawn. */
import type { Options } from "@parambind/core";
import type { Definition } from "@parambind/core/internal";
import { blockAt, type Block } from "./blocks.ts";
import type { Entered } from "./entered.ts";
import { layoutOf, type LayoutOptions } from "./layout.ts";
import type { FormError, FormState } from "./state.ts";
import { Visibility, type Circumstances } from "./visibility.ts";
import { wordsOf, type Words } from "./words.ts";

/** The options of a call, and what a form adds to them. */
export interface FormOptions extends Options {
  /** The form's id, which starts the id of everything in it. Default `"form"`. */
  readonly id?: string;
}

/** A form's blocks, with their errors and all else that drawing them takes. */
export interface Page {
  readonly schema: Definition;
  readonly options: FormOptions;
  readonly state: FormState;
  readonly root: Block;
  readonly words: Words;
  readonly visibility: Visibility;
  /** The messages beside each block. Those for `tags[1]` are beside the input that holds all the tags. */
  readonly errors: ReadonlyMap<Block, readonly string[]>;
  readonly warnings: ReadonlyMap<Block, readonly string[]>;
}

/** A state in which nothing has happened. */
export function emptyState({ locale = "en", partial }: Options): FormState {
  return {
    texts: {},
    errors: [],
    warnings: [],
    again: [],
    shown: {},
    locale,
    status: 200,
    ...(partial && { partial }),
  };
}

function byBlock(errors: readonly FormError[], root: Block): Map<Block, string[]> {
  const messages = new Map<Block, string[]>();
  for (const { path, message } of errors) {
    const block = blockAt(root, path);
    messages.set(block, [...new Set([...(messages.get(block) ?? []), message])]);
  }
  return messages;
}

/** What the server and the browser each hand in. */
export interface Means extends Pick<LayoutOptions, "enterDefault" | "countBlock">, Pick<Circumstances, "whenOf"> {
  /** The stored object, for conditions that read what no input holds. */
  readonly stored?: unknown;
}

/** Lays out what is entered. Of `state` it takes all but the texts. */
export function pageOf(
  schema: Definition,
  entered: Entered,
  state: FormState,
  options: FormOptions,
  { enterDefault, countBlock, whenOf, stored }: Means,
): Page {
  const words = wordsOf({ ...options, locale: options.locale ?? state.locale });
  const root = layoutOf(schema, entered, { id: options.id ?? "form", words, enterDefault, countBlock });
  const [errors, warnings] = [byBlock(state.errors, root), byBlock(state.warnings, root)];
  const visibility = new Visibility({ options, known: state.shown, stored, isPartial: state.partial === true, whenOf });
  return { schema, options, state, root, words, visibility, errors, warnings };
}
