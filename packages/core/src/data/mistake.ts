import { fieldName, shortened } from "../model/key-path.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { Path } from "./format.ts";

/** The error for what is wrong at one place in the data: `fromData: schema.params.qty.type: …`. */
export function mistake(call: "fromData" | "toData", path: Path, problem: string, cause?: unknown): SchemaError {
  const where = fieldName(path.map((step) => (typeof step === "string" ? shortened(step) : step)));
  const error = new SchemaError(`${call}: ${where && `${where}: `}${problem}`, cause ? { cause } : undefined);
  return Object.assign(error, { path });
}

/** Ends `fromData` with a mistake. */
export function refuse(path: Path, problem: string, cause?: unknown): never {
  throw mistake("fromData", path, problem, cause);
}
