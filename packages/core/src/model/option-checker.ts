import { checkOptions, type OptionCheck } from "./options.ts";
import type { Named } from "./values.ts";

/** An option that was given last time. `passed` is its value, unless that may change inside or belongs to one request. */
interface Seen {
  readonly name: string;
  readonly check: OptionCheck | undefined;
  readonly passed: unknown;
}

function areLike(options: Named, last: readonly Seen[]): boolean {
  let position = 0;
  for (const name in options) {
    const seen = last[position++];
    if (seen?.name !== name) return false;
    const value = options[name];
    if (value !== seen.passed && value !== undefined && !seen.check?.accepts(value)) return false;
  }
  return position > 0;
}

/**
 * `checkOptions` for a function that is called for each request. It is given the same options again and again, and those
 * need no lookup. An object under one of the `lasting` names is checked only when it is another than last time.
 */
export function optionChecker(
  owner: string,
  checks: Readonly<Record<string, OptionCheck>>,
  lasting: readonly string[] = [],
): (options: object) => void {
  let last: readonly Seen[] = [];
  let misses = 0;
  return (options) => {
    // Any object has its properties by name.
    if (areLike(options as Named, last)) return;
    checkOptions(owner, options, checks);
    // Calls with different options may take turns, and making a new list costs more than the check.
    if (misses++ % 16 !== 0) return;
    last = Object.keys(options).map((name) => {
      const value: unknown = Reflect.get(options, name);
      return {
        name,
        check: checks[name],
        passed: Object(value) !== value || lasting.includes(name) ? value : undefined,
      };
    });
  };
}
