import { isCovered, type Media } from "./media.ts";
import { malformed } from "./refusal.ts";

/** Gives the value of a body's text, or a promise of it. It throws if the text is malformed. */
type Reader = (text: string) => unknown;

/** The application's own readers, by media type or range. */
export type Readers = Readonly<Record<string, Reader>>;

/** The reader of a body: that of its very type, or else the first whose range covers a type with no built-in reader. */
export function readerFor(readers: Readers | undefined, { type, kind }: Media): Reader | undefined {
  if (!readers || kind === "multipart") return undefined;
  const covering = Object.entries(readers).filter(([range]) => isCovered(type, range));
  const exact = covering.find(([range]) => !range.includes("*"));
  return (exact ?? (kind === "other" ? covering[0] : undefined))?.[1];
}

/** What `reader` makes of a body. Its exception may quote the body, so none of it reaches the client. */
export async function readWith(reader: Reader, text: string): Promise<unknown> {
  try {
    // `undefined` would be no body at all, and the query would be read in its place.
    return (await reader(text)) ?? null;
  } catch {
    throw malformed();
  }
}
