import { brand } from "../model/brand.ts";
import { SchemaError } from "../model/schema-error.ts";

const MARK = brand("Urlencoded");

/** A raw query string or form body, as input. */
export interface Urlencoded {
  readonly text: string;
  readonly [Symbol.toStringTag]: string;
}

// Exported as a type, a class would still be a value in the bundled declarations.
class MarkedText implements Urlencoded {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return "Urlencoded";
  }

  static {
    Object.defineProperty(this.prototype, MARK, { value: true });
  }
}

/** Whether an input was made by `urlencoded`, in either copy of the package. */
export function isUrlencoded(input: unknown): input is Urlencoded {
  return typeof input === "object" && input !== null && MARK in input;
}

/** Marks text as a raw query string or form body. It is scanned against the schema, with no map in between. */
export function urlencoded(text: string): Urlencoded {
  if (typeof text !== "string") throw new SchemaError("urlencoded: the text must be a string. Decode bytes first.");
  return new MarkedText(text);
}
