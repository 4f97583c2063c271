import { invalidFormat, type Failure } from "../../model/failure.ts";
import type { Notation } from "./notation.ts";
import { INTEGER } from "./numeral.ts";

/** The failure of a number that is well formed, but that its type cannot hold exactly. */
export function tooManyDigits(type: string): Failure {
  return invalidFormat(type, { variant: "tooManyDigits" });
}

/** The `diagnose` of a numeric type, which takes only `whole` numbers or also fractions. */
export function digitsDiagnosis(type: string, notation: Notation, whole = false): (sent: unknown) => Failure | undefined {
  const failure = tooManyDigits(type);
  const isWellFormed = (sent: unknown): boolean => {
    if (typeof sent !== "string") return whole ? Number.isInteger(sent) : Number.isFinite(sent);
    const text = notation.read(sent);
    return text !== undefined && (!whole || INTEGER.test(text));
  };
  return (sent) => (typeof sent === "bigint" || isWellFormed(sent) ? failure : undefined);
}
