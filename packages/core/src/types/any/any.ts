import type { Builder } from "../../model/inference.ts";
import { defineParam } from "../../model/param.ts";

/** The value as it was sent. Flat keys under its name are put together into objects and arrays. */
export const any: Builder<unknown, object> = (options) =>
  defineParam({ name: "any", options: {}, form: () => ({ kind: "any" }) }, options ?? {});
