/** A piece of JavaScript source. Only this module makes one, so no text gets into it unescaped. */
class Code {
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  toString(): string {
    return this.#source;
  }
}

export type { Code };

function trusted(source: string): Code {
  return new Code(source);
}

/** What `js` can interpolate. */
type Part = Code | readonly Code[] | string | number | boolean | null | undefined;

/** Writes source. A `Code` goes in as it is, a list of them a line each, and a primitive as a literal. */
export function js(template: TemplateStringsArray, ...parts: readonly Part[]): Code {
  return trusted(template.reduce((source, text, at) => source + sourceOf(parts[at - 1]) + text));
}

/** The parts with a separator between them. */
export function joined(parts: readonly Code[], separator: Code): Code {
  return trusted(parts.map(codeSource).join(codeSource(separator)));
}

function sourceOf(part: Part): string {
  if (typeof part === "string") {
    // JSON leaves these two raw, and they would end a line comment.
    return JSON.stringify(part).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
  }
  // Parenthesised, or a minus before it would make a decrement.
  if (typeof part === "number" && (part < 0 || Object.is(part, -0))) return `(-${-part})`;
  if (typeof part === "number" || typeof part === "boolean" || part == null) return String(part);
  return Array.isArray(part) ? part.map(codeSource).join("\n") : codeSource(part);
}

function codeSource(code: unknown): string {
  if (code instanceof Code) return code.toString();
  throw new TypeError(`A value of type ${typeof code} cannot be written as source. Bind it with Program.constant.`);
}

const RESERVED = `arguments async await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function globalThis if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof undefined var void while with
  yield`;

function wordOf(hint: string): string {
  const word = hint.slice(0, 40).replace(/\W/g, "_");
  return /^[a-z_]/i.test(word) ? word : `_${word}`;
}

/** A safe identifier that resembles `hint`. Different indexes give different names, whatever the hints. */
export function identifier(hint: string, index?: number): Code {
  const word = wordOf(hint);
  if (index !== undefined) return trusted(`${word}$${String(index).replace(/\W/g, "_")}`);
  // A capital could hide a global that the source relies on, such as Array or NaN.
  return trusted(RESERVED.split(/\s+/).includes(word) || /^[A-Z]/.test(word) ? `${word}$` : word);
}

const NEGATIVE_ZERO = /* @__PURE__ */ Symbol("-0");
let programsRun = 0;

/** Generated source, and the values that it refers to. */
export class Program {
  readonly #constants = new Map<unknown, { name: Code; value: unknown }>();
  readonly #uses = new Map<string, number>();

  /** The name by which the source can refer to `value`. It starts with `$`, which no `identifier` does. */
  constant(value: unknown, hint: string): Code {
    const key = Object.is(value, -0) ? NEGATIVE_ZERO : value; // A Map takes -0 for 0.
    const known = this.#constants.get(key);
    if (known) return known.name;
    const word = wordOf(hint);
    const use = (this.#uses.get(word) ?? 0) + 1;
    const name = trusted(use === 1 ? `$${word}` : `$${word}$${use}`);
    this.#uses.set(word, use);
    this.#constants.set(key, { name, value });
    return name;
  }

  /** Runs `body` in strict mode, and gives what it returns. */
  run<T>(body: Code): T {
    const constants = [...this.#constants.values()];
    // V8 folds a `const` into the code that uses it, but not a parameter. The number keeps its eval cache from
    // sharing type feedback between two programs of equal text.
    const source = js`"use strict";
      // program ${++programsRun}
      ${constants.map(({ name }, at) => js`const ${name} = $[${at}];`)}
      ${body}`;
    return new Function("$", indented(source.toString()))(constants.map(({ value }) => value));
  }
}

function indented(source: string): string {
  const lines: string[] = [];
  let depth = 0;
  for (const untrimmed of source.split("\n")) {
    const line = untrimmed.trim();
    if (line === "") continue;
    lines.push("  ".repeat(Math.max(0, line.startsWith("}") ? depth - 1 : depth)) + line);
    for (const [found] of line.matchAll(/"(?:\\.|[^"\\])*"|[{}]/g)) {
      if (found === "{") depth++;
      else if (found === "}") depth--;
    }
  }
  return lines.join("\n");
}

let generationAllowed: boolean | undefined;

/** Whether this runtime allows `new Function`. It asks once, and only when needed, as a CSP reports each attempt. */
export function canGenerate(): boolean {
  if (generationAllowed === undefined) {
    try {
      generationAllowed = new Function("return true")() === true;
    } catch {
      generationAllowed = false;
    }
  }
  return generationAllowed;
}
