/** The names that a form sends beside its fields. Each starts with `_parambind`, and none reaches the schema. */

/** The name of a button that does not save. Its value is an action, such as `remove:lines[2]`. */
export const ACTION = "_parambind";
/** A hidden input whose value names a file or a password that is still to be given again. */
export const AGAIN = `${ACTION}:again`;
/** A hidden input whose value names an input of an update that was blank from the start. */
export const WAS_BLANK = `${ACTION}:blank`;
/** With a map's name after it, the input for the key of a new entry. */
export const NEW_KEY = `${ACTION}:key:`;

/** What a button or a script asks for, in place of saving. */
export type Verb = "add" | "remove" | "up" | "down" | "check" | "refresh";

/** A verb, and the input name that it is about. */
export interface Action {
  /** A client can send any text, and what is no `Verb` does nothing. */
  readonly verb: string;
  readonly name: string;
}

export function isReserved(name: string): boolean {
  return name === ACTION || name.startsWith(`${ACTION}:`) || name.startsWith(`${ACTION}[`);
}

/** The value that a button sends. */
export function actionText(verb: Verb, name: string): string {
  return `${verb}:${name}`;
}

export function actionIn(text: string): Action {
  const [verb = ""] = text.split(":", 1);
  return { verb, name: text.slice(verb.length + 1) };
}
