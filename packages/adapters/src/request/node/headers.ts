import type { IncomingMessage } from "node:http";

/** A request's headers, with the repeats that Node drops, such as a second `Authorization`, put back. */
export function headersOf({ headers, rawHeaders }: IncomingMessage): object {
  const lines = new Map<string, string[]>();
  // Requests that a test tool or a serverless wrapper has made up may have no raw headers.
  for (let at = 0; at < (rawHeaders?.length ?? 0); at += 2) {
    const [name = "", value = ""] = rawHeaders.slice(at, at + 2);
    const values = lines.get(name.toLowerCase()) ?? [];
    lines.set(name.toLowerCase(), values);
    values.push(value);
  }
  // Any other header is the lines joined, or what middleware has put in their place.
  const dropped = [...lines].filter(([name, values]) => values.length > 1 && headers[name] === values[0]);
  return dropped.length === 0 ? headers : { ...headers, ...Object.fromEntries(dropped) };
}
