/** The functions that a schema is turned into. */
import type { Items } from "../input/sent.ts";
import type { Named } from "../model/values.ts";
import type { Paused } from "./items.ts";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";

/** Binds what was sent for one param, and gives its outcome. `at` is the place of whatever holds the param. */
export type Binder = (sent: unknown, at: Place, run: Run) => unknown;

/** Binds a whole input. */
export type Start = (input: unknown, run: Run) => unknown;

/**
 * Binds each item of the list at `here`, and gives the values of those that are not dropped. It pauses after an item
 * that has failed or is pending, and is run on with the `outcomes` so far.
 */
export type Loop = (sent: Items, here: Place, run: Run, from: number, outcomes?: unknown[]) => unknown[] | Paused;

/** Binds a bean from what was `found` in `sent` for each member. It may write over that array. */
export type BindMembers = (found: unknown[], sent: unknown, at: Place, here: Place, run: Run) => unknown;

/** Builds a bean's object from its members' outcomes, by position. One that failed is there as far as it got. */
export type Assemble = (values: readonly unknown[]) => Named;
