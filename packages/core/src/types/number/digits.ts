import { invalidFormat, type Failure } from "../../model/failure.ts";
import type { Notation } from "./notation.ts";
import { INTEGER } from "./syntax.ts";

/** The `diagnose` of a numeric type, which takes only `whole` numbers or also fractions. */
export function digitsDiagnosis(
  type: string,
  notation: Notation,
  whole = false,
): (sent: unknown) => Failure | undefined {
  // The number is well formed, but its type cannot hold it exactly.
  const failure = invalidFormat(type, { variant: "tooManyDigits" });
  const isWellFormed = (sent: unknown): boolean => {
    if (typeof sent !== "string") return whole ? Number.isInteger(sent) : Number.isFinite(sent);
    const text = notation.read(sent);
    return text !== undefined && (!whole || INTEGER.test(text));
  };
  return (sent) => (typeof sent === "bigint" || isWellFormed(sent) ? failure : undefined);
}
