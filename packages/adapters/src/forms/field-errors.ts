import type { FieldError } from "@parambind/core";

/** The messages of each field that has errors, in their order. Those about the whole input are under `""`. */
export function fieldErrors(errors: readonly Pick<FieldError, "field" | "message">[]): Record<string, string[]> {
  const messages = new Map<string, string[]>();
  for (const { field, message } of errors) messages.set(field, [...(messages.get(field) ?? []), message]);
  // Clients choose field names, and `fromEntries` makes even "__proto__" an ordinary property.
  return Object.fromEntries(messages);
}
