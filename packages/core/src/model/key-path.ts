/** One step of a path: a name, or a list index. */
export type Step = string | number;

const DELIMITER = /[.[\]]/g;
const INDEX = /^(?:0|[1-9]\d{0,14})$/;
const LONGEST_CLIENT_KEY = 200;

/**
 * The steps of a flat key: `a[0].b` and `a.0.b` are `["a", "0", "b"]`, and `a[]` is `["a", ""]`.
 * A key that is not well formed, such as `a[b` or `a..b`, is one literal step. Steps past the
 * first `most` are left off.
 */
export function splitKey(key: string, most = Infinity): string[] {
  const steps: string[] = [];
  let position = 0;
  do {
    if (key[position] === "[") {
      const close = key.indexOf("]", position);
      if (close < 0) return [key];
      if (steps.length < most) steps.push(key.slice(position + 1, close));
      position = close + 1;
    } else {
      if (position > 0 && key[position++] !== ".") return [key];
      DELIMITER.lastIndex = position;
      const end = DELIMITER.test(key) ? DELIMITER.lastIndex - 1 : key.length;
      if (end === position) return [key];
      if (steps.length < most) steps.push(key.slice(position, end));
      position = end;
    }
  } while (position < key.length);
  return steps;
}

/** The steps of a name, to which a closing `[]` adds nothing. */
export function stepsOf(name: string): string[] {
  const steps = splitKey(name);
  return steps.length > 1 && steps.at(-1) === "" ? steps.slice(0, -1) : steps;
}

/** The list index that a step spells, or -1. */
export function indexOf(step: string): number {
  return INDEX.test(step) ? Number(step) : -1;
}

/** A path as errors spell it: `items[2].qty`, with brackets for an index and for a key that holds a dot. */
export function fieldName(path: readonly Step[]): string {
  let name = "";
  for (const step of path) {
    if (typeof step === "number" || step === "" || step.includes(".")) name += `[${step}]`;
    else name += name === "" ? step : `.${step}`;
  }
  return name;
}

/** A key that only the client named, cut so that it cannot swell an error. */
export function shortened(key: string): string {
  return key.length > LONGEST_CLIENT_KEY ? key.slice(0, LONGEST_CLIENT_KEY).replace(/[\ud800-\udbff]$/, "") : key;
}
