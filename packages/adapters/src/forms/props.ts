/** Attributes as React spells them. */
import type { HtmlAttributes } from "@parambind/core/internal";
import type { FieldOption } from "./control.ts";

/** Props that React's `<input>`, `<select>` and `<textarea>` all take. The control is uncontrolled. */
export interface FieldProps {
  readonly id: string;
  readonly name?: string;
  readonly type?: string;
  readonly defaultValue?: string | readonly string[];
  readonly defaultChecked?: boolean;
  readonly required?: boolean;
  readonly multiple?: boolean;
  readonly min?: string | number;
  readonly max?: string | number;
  readonly step?: string | number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly accept?: string;
  readonly inputMode?: "numeric" | "decimal" | "text";
  readonly "aria-invalid"?: "true";
  readonly "aria-describedby"?: string;
}

const SPELLINGS: Readonly<Record<string, string>> = {
  minlength: "minLength",
  maxlength: "maxLength",
  inputmode: "inputMode",
  value: "defaultValue",
  checked: "defaultChecked",
};

/** React gives a `<select>` and a `<textarea>` their content as a prop, where HTML has it inside the element. */
export function propsOf(
  attributes: HtmlAttributes & { id?: string },
  element: string,
  texts: readonly string[],
  options: readonly FieldOption[],
): FieldProps {
  const chosen = options.filter(({ selected }) => selected).map(({ value }) => value);
  const defaultValue = element === "textarea" ? texts[0] : attributes["multiple"] ? chosen : chosen[0];
  return {
    id: String(attributes.id),
    ...Object.fromEntries(Object.entries(attributes).map(([name, value]) => [SPELLINGS[name] ?? name, value])),
    ...(element !== "input" && defaultValue !== undefined && { defaultValue }),
  };
}
