import { validate } from "parambind";

type Schema = Parameters<typeof validate>[1];

/** What `outcome` gives for a value that cannot be converted. */
export const malformed = { error: "invalid.format" };

/** The value that `sent` gives, or the code of its error, with the figures of a rule that has some. */
export function outcome(sent: unknown, param: Schema, now?: Date): unknown {
  const result = validate(sent, param, { now });
  if (result.ok) return result.value;
  const [{ code, params } = { code: "", params: {} }] = result.errors;
  return code === malformed.error || Object.keys(params).length === 0 ? { error: code } : { error: code, ...params };
}
