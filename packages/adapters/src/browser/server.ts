/** Asks the server for the checks that only it can make. */
import type { Embedded } from "../forms/embedded.ts";
import { ACTION, actionText } from "../forms/reserved.ts";
import type { FormError } from "../forms/state.ts";

/** What `renderForm` has put in a form for `enhance`, if anything. */
export function embeddedIn(form: ParentNode | null): Embedded | undefined {
  const text = form?.querySelector("script.pb-data")?.textContent;
  return text ? JSON.parse(text) : undefined;
}

/** The texts of a form. Files stay here, and so does each password that is not itself to be checked. */
function textsFor(form: HTMLFormElement, names: readonly string[]): URLSearchParams | FormData {
  const secrets = Array.from(form.querySelectorAll("input[type=password]"), (input) => input.getAttribute("name"));
  const body = form.getAttribute("enctype") === "multipart/form-data" ? new FormData() : new URLSearchParams();
  for (const [name, value] of new FormData(form)) {
    if (typeof value === "string" && (names.includes(name) || !secrets.includes(name))) body.append(name, value);
  }
  for (const name of names) body.append(ACTION, actionText("check", name));
  return body;
}

/**
 * The server's errors for the inputs of these names. It answers with the page that holds the form, or with the form's
 * `state` as JSON. Any other answer, or none, counts as no errors, since it checks again when the form is saved.
 */
export async function serverErrors(
  form: HTMLFormElement,
  names: readonly string[],
  signal: AbortSignal,
): Promise<readonly FormError[]> {
  try {
    const address = form.getAttribute("action") || location.href;
    const response = await fetch(address, { method: "POST", body: textsFor(form, names), redirect: "error", signal });
    const text = await response.text();
    const state = /\bjson\b/.test(response.headers.get("content-type") ?? "")
      ? JSON.parse(text)
      : embeddedIn(new DOMParser().parseFromString(text, "text/html").getElementById(form.getAttribute("id") ?? ""));
    return state.errors.filter(({ path }: FormError) => Array.isArray(path));
  } catch {
    return [];
  }
}
