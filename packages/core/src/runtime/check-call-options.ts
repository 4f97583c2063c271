import { checkOptions, type OptionCheck } from "../model/options.ts";
import { callOptionChecks } from "./call-options.ts";

/** An option of the last call. `passed` is its value, unless that may have changed inside or belongs to one request. */
interface Seen {
  readonly name: string;
  readonly check: OptionCheck | undefined;
  readonly passed: unknown;
}

let last: readonly Seen[] = [];

function areLikeLast(options: Readonly<Record<string, unknown>>): boolean {
  let position = 0;
  for (const name in options) {
    const seen = last[position++];
    if (seen?.name !== name) return false;
    const value = options[name];
    if (value !== seen.passed && value !== undefined && !seen.check?.accepts(value)) return false;
  }
  return position > 0;
}

/** `checkOptions` for a call. A program passes the same options again and again, and those need no lookup. */
export function checkCallOptions(options: object): void {
  // Any object has its properties by name.
  if (areLikeLast(options as Record<string, unknown>)) return;
  checkOptions("validate", options, callOptionChecks);
  last = Object.entries(options).map(([name, value]: [string, unknown]) => {
    const isKept = Object(value) !== value || name === "catalogues";
    return { name, check: Reflect.get(callOptionChecks, name), passed: isKept ? value : undefined };
  });
}
