import type { Failure } from "../model/failure.ts";

/** Thrown to end a call at once. It never reaches the caller, so it is no `Error` and pays for no stack. */
export class Unreadable {
  constructor(readonly failure: Failure) {}
}
