import type { FieldError, Schema } from "@parambind/core";
import { brand } from "@parambind/core/internal";
import type { BodyCache } from "../request/body.ts";

/** What reading a request left on disk. */
export interface Leftovers {
  /** Removes it if the response has closed and no handler is running. */
  release(): void;
  /** Removes it now. */
  remove(): Promise<void>;
}

/** What is kept for the life of a request. */
export interface RequestState {
  readonly body: BodyCache;
  readonly warnings: FieldError[];
  /** How many bindings and handlers are at work on the request. */
  running: number;
  leftovers: Leftovers | undefined;
  /** The options of the latest binding. */
  options: object | undefined;
  /** The values that `bind` made. */
  values: Map<Schema, unknown> | undefined;
}

const key = brand("request");

/** The state is on the request itself, where every entry point and both copies of the package find it. */
export function stateOf(carrier: object): RequestState {
  // The key is this module's own, so nothing else is ever stored under it.
  return ((carrier as Record<symbol, RequestState | undefined>)[key] ??= {
    body: {},
    warnings: [],
    running: 0,
    leftovers: undefined,
    options: undefined,
    values: undefined,
  });
}

/** Notes that a binding or a handler is done with the request. */
export function leave(state: RequestState): void {
  state.running--;
  state.leftovers?.release();
}
