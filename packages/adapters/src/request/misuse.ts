import { SchemaError } from "@parambind/core";

/** The error for something that was given in a request's place. `expected` is what the adapter takes. */
export function notARequest(given: unknown, expected: string): SchemaError {
  return new SchemaError(`The request must be ${expected}.${adviceFor(given)}`);
}

/** The class of a built-in object, such as "FormData", and "Object" for any other. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function adviceFor(given: unknown): string {
  const tag = tagOf(given);
  if (tag === "FormData" || tag === "URLSearchParams") {
    return ` This is a ${tag}, which needs no adapter: call validateAsync(input, schema) from "parambind".`;
  }
  if (tag === "Request") return ' This is a web Request: use "parambind/fetch".';
  if (typeof given !== "object" || given === null) return "";
  if ("httpVersion" in given) return ' This is a request of Node\'s: use "parambind/http" or "parambind/express".';
  if ("raw" in given) return " This one wraps it: pass its .raw, or use the adapter for its framework.";
  return "req" in given
    ? " This is a context or a response: pass its request, or use the adapter for its framework."
    : "";
}
