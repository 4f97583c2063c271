/** Which element holds a param, and what that element starts with. */
import {
  containerOf,
  everyParam,
  inputOf,
  isBlank,
  itemParamsOf,
  once,
  resolved,
  type Definition,
  type Node,
} from "@parambind/core/internal";
import type { Control, InputBlock } from "./blocks.ts";
import type { Words } from "./words.ts";

/** One `<option>` of a `<select>`. */
export interface FieldOption {
  readonly value: string;
  readonly label: string;
  readonly selected: boolean;
}

function choicesOf(given: Definition): readonly string[] | undefined {
  const { type } = resolved(given);
  // A class's property takes any value, and its decorators say which pass.
  const keywords = given.hints?.schema().keywords;
  const listed: unknown = keywords?.["enum"] ?? Object(keywords?.["items"]).enum;
  if (Array.isArray(listed)) return listed.filter((choice) => choice !== null).map(String);
  return type.kind === "scalar" ? type.choices : undefined;
}

/** The one control that holds a param, or `null` if it takes a group of them, or one for each item. */
export const controlOf: (node: Node) => Control | null = once(({ definition: given }: Node) => {
  const definition = resolved(given);
  const container = containerOf(definition);
  const input = inputOf(definition);
  if (input === undefined) return null;
  const { type } = definition;
  // The variants of its union are "true" and "false".
  if (type.kind === "scalar" && type.picksVariant && type.unset !== undefined && type.choices?.length === 2) {
    return { attributes: { type: "checkbox" }, choices: undefined, holdsSecret: false };
  }
  const [item] = itemParamsOf(definition);
  const holdsSecret = everyParam(definition).some(({ options }) => options.sensitive);
  const choices = container?.separator === undefined ? choicesOf(item ?? given) : undefined;
  if (given.hints?.form.isList && container?.isOpen) {
    return choices ? { attributes: { multiple: true }, choices, holdsSecret } : null;
  }
  const holdsAll = container?.separator !== undefined || (input["multiple"] && (choices ?? input["type"] === "file"));
  if (item && !holdsAll) return null;
  return { attributes: container?.encoded ? { type: "textarea" } : input, choices, holdsSecret };
});

/** A browser empties an input whose text is not in its type's notation, and the person would not know. */
const NOTATIONS: Readonly<Record<string, RegExp>> = {
  number: /^-?(?:\d+|\d*\.\d+)(?:e[-+]?\d{1,2})?$/i,
  date: /^\d{4}-\d\d-\d\d$/,
  time: /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?$/,
  "datetime-local": /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?$/,
};

function canHold(type: string, text: string): boolean {
  if (text === "") return true;
  if (NOTATIONS[type]?.test(text) === false) return false;
  // `Date` rolls 31 April over to 1 May.
  const day = text.slice(0, 10);
  return !type.startsWith("date") || (new Date(day).toJSON()?.startsWith(day) === true && !day.startsWith("0000"));
}

/** The `type` of a block's `<input>`, or `"select"` or `"textarea"`. */
export function typeOf(block: InputBlock): string {
  const { control, isSensitive, isKey } = block;
  const type = String(control.attributes["type"] ?? "text");
  if (type === "file") return type;
  if (isSensitive) return "password";
  if (isKey) return "hidden";
  if (type === "checkbox") return type;
  if (control.choices) return "select";
  const [text = ""] = textsOf(block);
  // An `<input>` drops line breaks.
  if (/[\r\n]/.test(text)) return "textarea";
  return canHold(type, text) ? type : "text";
}

/** The value of one text, with no rule applied. What is no single value stays text. */
export function converted(given: Definition, text: string): unknown {
  const { type } = resolved(given);
  return type.kind === "scalar" ? (type.convert(text) ?? type.convertMore?.(text)) : text;
}

function isTicked({ node, entered }: InputBlock): boolean {
  const text = entered.texts.at(-1);
  const value = text === undefined ? text : converted(node.definition, text);
  return value === true || value === "on" || value === "true";
}

/** What a block's control holds. It is nothing for a password or a file. */
export function textsOf(block: InputBlock): string[] {
  const { control, entered, node } = block;
  const { type, multiple } = control.attributes;
  if (block.isSensitive || type === "file") return [];
  if (type === "checkbox") return isTicked(block) ? ["on"] : [];
  // `qty[0]=1` is another spelling of `qty=1`.
  const texts = [...entered.indexes().flatMap((index) => entered.at([index]).texts), ...entered.texts];
  if (multiple) return texts.filter((text) => !isBlank(text));
  const separator = containerOf(node.actual())?.separator;
  return separator === undefined || texts.length === 0 ? texts : [texts.join(separator)];
}

/** The choice that a text stands for, such as "red" for "RED" or "true" for "1". Any other text stays as it is. */
function choiceFor({ control, node }: InputBlock, text: string): string {
  const { definition } = node.actual();
  const choice = String(converted(itemParamsOf(definition)[0] ?? definition, text));
  return control.choices?.includes(choice) ? choice : text;
}

/** The options of a block's `<select>`. A text that is none of the choices is one too, so that it is not lost. */
export function optionsOf(block: InputBlock, words: Words): FieldOption[] {
  const { control, node, mayBeSkipped } = block;
  if (typeOf(block) !== "select") return [];
  const { multiple } = control.attributes;
  const texts = textsOf(block).filter((text) => !isBlank(text));
  const chosen = new Set(texts.slice(0, multiple ? undefined : 1).map((text) => choiceFor(block, text)));
  const group = node.wording.label ?? node.inherited.name;
  const labelOf = (value: string): string =>
    words.find(`${group}.${value}`) ?? (value === "true" || value === "false" ? words.say(`form.${value}`) : value);
  const options = [...new Set([...(control.choices ?? []), ...chosen])].map((value) => ({
    value,
    label: labelOf(value),
    selected: chosen.has(value),
  }));
  const needsBlank = chosen.size === 0 || !node.options.mandatory || node.options.nullable || mayBeSkipped;
  const hasBlank = !multiple && needsBlank && !control.choices?.includes("");
  return hasBlank ? [{ value: "", label: "", selected: chosen.size === 0 }, ...options] : options;
}
