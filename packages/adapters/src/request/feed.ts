import { within, type Feed } from "./byte-buffer.ts";
import type { Incoming } from "./incoming.ts";
import { slackOf, type Media } from "./media.ts";

/**
 * A body's content, from the `held` bytes if it is in memory already, with any compression undone. A compressed body
 * that is itself well past `max` bytes is refused: it may inflate to nothing, and then its reader has nothing to count.
 */
export function contentOf(incoming: Incoming, media: Media, held: Uint8Array | undefined, max: number): Feed {
  const sent: Feed = held ? async (sink) => sink(held) : (sink) => incoming.pour(sink);
  const { encoding } = media;
  if (!encoding) return sent;
  return (sink) => incoming.inflate(within(sent, max, slackOf(media, max)), encoding, sink);
}
