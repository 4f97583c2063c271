import { shareAcrossCopies } from "./brand.ts";

/** A mistake in a schema or in how it is called. Bad input never causes one. */
export class SchemaError extends Error {
  override readonly name: string = "SchemaError";

  static {
    shareAcrossCopies(this, "SchemaError");
  }
}
