import { invalidFormat, type Failure } from "../../model/failure.ts";
import type { Notation } from "./notation.ts";
import { INTEGER } from "./numeral.ts";

/** The failure of a number that is well formed, but that its type cannot hold exactly. */
export function tooManyDigits(type: string): Failure {
  return invalidFormat(type, { variant: "tooManyDigits" });
}

function isInteger(sent: unknown): boolean {
  return typeof sent === "string" ? INTEGER.test(sent.trim()) : Number.isInteger(sent);
}

/** A numeric type's `diagnose`. Without a `notation`, it is a type of whole numbers. */
export function digitsDiagnosis(type: string, notation?: Notation): (sent: unknown) => Failure | undefined {
  const failure = tooManyDigits(type);
  const isWellFormed = (sent: unknown): boolean => {
    if (notation === undefined) return isInteger(sent);
    return typeof sent === "string" ? notation.read(sent) !== undefined : Number.isFinite(sent);
  };
  return (sent) => (typeof sent === "bigint" || isWellFormed(sent) ? failure : undefined);
}
