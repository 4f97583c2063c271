import { brand } from "../model/brand.ts";
import { optionChecker } from "../model/option-checker.ts";
import { anything, type OptionChecks } from "../model/options.ts";
import type { Source } from "../model/param-options.ts";

/** The parts of a request. Each is any input that a bean reads. */
export type Parts = { readonly [Name in Source]?: unknown };

const MARK = brand("Sources");

/** The parts of a request, as input. */
export interface Sources {
  readonly parts: Parts;
  readonly [Symbol.toStringTag]: string;
}

// Exported as a type, a class would still be a value in the bundled declarations.
class MarkedSources implements Sources {
  constructor(readonly parts: Parts) {}

  get [Symbol.toStringTag](): string {
    return "Sources";
  }

  static {
    Object.defineProperty(this.prototype, MARK, { value: true });
  }
}

/** Whether an input was made by `sources`, in either copy of the package. */
export function isSources(input: unknown): input is Sources {
  return typeof input === "object" && input !== null && MARK in input;
}

const partChecks: OptionChecks<Parts> = {
  path: anything,
  matrix: anything,
  query: anything,
  header: anything,
  cookie: anything,
  body: anything,
};

const checkParts = /* @__PURE__ */ optionChecker("sources", partChecks);

/** Input in several parts, so that each param is read from its `source`. */
export function sources(parts: Parts): Sources {
  checkParts(parts);
  return new MarkedSources(parts);
}
