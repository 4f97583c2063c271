import { failure, type Failure } from "../model/failure.ts";
import { overlaid } from "../model/values.ts";
import { Unreadable } from "./unreadable.ts";

/** How much input one call takes. */
export interface Limits {
  /** Top-level entries, wherever they have to be scanned. Default 10,000. */
  readonly keys: number;
  /** Levels of nesting, the root among them. Default 32. */
  readonly depth: number;
  /** Items in one list or map; a larger `maxItems` wins. Default 10,000. */
  readonly items: number;
  /**
   * Values bound in one call, with lists, maps and beans among them. A request may have 200,000 by default, or more
   * where `bodySize` or a `maxItems` asks for that. Other calls have no limit.
   */
  readonly values?: number;
  /** Objects that factories load in one call, below the root. A request may have as many as one list has `items`. */
  readonly entities?: number;
  /** Errors in one result. Binding stops there, and the result is `truncated`. Default 100. */
  readonly errors: number;
  /** Bytes in a request's body after decompression, files aside. Default 1 MiB. */
  readonly bodySize: number;
  /** Files in one request. Default 20. */
  readonly files: number;
  /** Bytes in an upload whose param has no `maxFileSize`. Default 10 MiB. */
  readonly fileSize: number;
}

/** The limits of a call that sets none. */
export const DEFAULT_LIMITS: Limits = {
  keys: 10_000,
  depth: 32,
  items: 10_000,
  values: undefined,
  entities: undefined,
  errors: 100,
  bodySize: 1024 * 1024,
  files: 20,
  fileSize: 10 * 1024 * 1024,
};

/** The limits of a call, with the default for each that it does not set. */
export function limitsOf(limits?: Partial<Limits>): Limits {
  return limits === undefined ? DEFAULT_LIMITS : overlaid(DEFAULT_LIMITS, limits);
}

type Count = "keys" | "depth" | "items" | "values" | "entities";

/** The failure of input that is past a limit. */
export function limitExceeded(limit: Count, max: number): Failure {
  return failure("limit.exceeded", { limit, max }, { variant: limit, status: 413 });
}

/** Ends a call whose input is past a limit. */
export class PastLimit extends Unreadable {
  constructor(limit: Count, max: number) {
    super(limitExceeded(limit, max));
  }
}
