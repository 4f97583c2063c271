/** Loads what a form's schema needs, and makes the form live. */
import { loadCopy } from "@parambind/core/browser";
import { LiveForm } from "./live-form.ts";
import { embeddedIn } from "./server.ts";

/** The options of `enhance`. */
export interface EnhanceOptions {
  /** How long typing has to pause before the server is asked for its own checks, in milliseconds. Default 400. */
  readonly delay?: number;
  /** Aborting it gives the form back to the browser. */
  readonly signal?: AbortSignal;
}

/** Enhancing a form twice would do each row button's work twice. */
const enhanced = new WeakMap<HTMLFormElement, EnhanceOptions>();

/**
 * Makes a form from `renderForm` live: errors as fields are left, sections that come and go, and rows changed in place.
 * Until the promise resolves, the form works as it does without JavaScript.
 * @example await enhance(document.querySelector("form"));
 */
export async function enhance(form: HTMLFormElement, options: EnhanceOptions = {}): Promise<void> {
  const embedded = embeddedIn(form);
  if (!embedded) throw new TypeError("enhance: give it a <form> from renderForm, without { browser: false }.");
  const earlier = enhanced.get(form);
  if (earlier && !earlier.signal?.aborted) return;
  enhanced.set(form, options);
  const { delay = 400, signal } = options;
  const { schema, parsed } = embedded;
  const conditions =
    parsed.length > 0 ? import("./when.ts").then(({ conditionsFor }) => conditionsFor(parsed)) : undefined;
  const copy = await loadCopy(schema, conditions);
  const whenOf = (await conditions)?.whenOf ?? (() => undefined);
  if (!signal?.aborted) new LiveForm(form, { ...copy, whenOf }, embedded, delay).start(signal);
}
