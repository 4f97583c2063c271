import { shareAcrossCopies } from "./brand.ts";

/** A mistake in a schema or in how it is called. Bad input never causes one. */
export class SchemaError extends Error {
  override readonly name: string = "SchemaError";
  /** From `fromData` and `toData`: the keys and indexes that lead to the mistake in the data. */
  declare readonly path?: readonly (string | number)[];

  static {
    shareAcrossCopies(this, "SchemaError");
  }
}
