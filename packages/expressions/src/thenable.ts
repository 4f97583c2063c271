/** Whether `await` would wait for a value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && "then" in value && typeof value.then === "function";
}

/** Lets a promise reject without that counting as unhandled. Whoever still waits for it sees the rejection. */
export function abandon(promise: PromiseLike<unknown>): void {
  Promise.resolve(promise).catch(() => undefined);
}

/** What code gave where nothing can wait for it. A promise is abandoned, and `problem()` is thrown. */
export function immediate<Value>(result: Value, problem: () => Error): Value {
  if (!isThenable(result)) return result;
  abandon(result);
  throw problem();
}
