/** Matrix params, as JAX-RS and Spring read them: `;eid=7` in `/users/5;eid=7/orders`. */

/** The matrix params of one request's path. */
export class Matrix {
  /** Each segment's params, from their first semicolon, as they were sent. */
  readonly #tails: string[];

  /** `url` is absolute or not, and still encoded, so that a `%3B` is no delimiter. */
  constructor(url: string) {
    const [path = ""] = url.split(/[?#]/, 1);
    this.#tails = path.match(/;[^/]*/g) ?? [];
  }

  /** The params as the text of a urlencoded form. In a path, `+` and `&` are ordinary characters. */
  toForm(): string {
    return this.#tails.join("").replace(/[+&]/g, encodeURIComponent).replaceAll(";", "&");
  }

  /** A router's path params without the matrix params, which it has left in them. */
  strip(params: object): object {
    // Most routers decode a param, and a `pathParams` function may not.
    const tails = new Set(this.#tails.flatMap((tail) => [tail, decoded(tail)]));
    const lengths = [...new Set([...tails].map((tail) => tail.length))].sort((a, b) => b - a);
    const cut = (text: string): string => {
      const length = lengths.find((one) => one <= text.length && tails.has(text.slice(-one)));
      return length === undefined ? text : text.slice(0, -length);
    };
    const stripped = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(stripped);
      if (typeof value !== "string") return value;
      // A wildcard holds several segments. The last is cut before the split, since its params may hold a `%2F`.
      const segments = cut(value).split("/");
      return [...segments.slice(0, -1).map(cut), segments.at(-1)].join("/");
    };
    return Object.fromEntries(Object.entries(params).map(([name, value]) => [name, stripped(value)]));
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
