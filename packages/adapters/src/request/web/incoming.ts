import { collect } from "../byte-buffer.ts";
import { Framing } from "../framing.ts";
import type { Incoming, Sink } from "../incoming.ts";
import type { Media } from "../media.ts";
import type { Parts } from "../parts.ts";
import { malformed } from "../refusal.ts";
import { replacementsIn } from "../text.ts";

/** A web `Request`, read with the platform's own means. */
export class WebIncoming implements Incoming {
  readonly streams = false;
  readonly pathParams = undefined;

  constructor(readonly carrier: Request) {}

  get method(): string {
    return this.carrier.method;
  }

  get url(): string {
    return this.carrier.url;
  }

  get headers(): Headers {
    return this.carrier.headers;
  }

  get consumed(): boolean {
    return this.carrier.bodyUsed;
  }

  header(name: string): string | undefined {
    return this.carrier.headers.get(name) ?? undefined;
  }

  canInflate(encoding: string): encoding is "gzip" | "deflate" {
    return encoding === "gzip" || encoding === "deflate";
  }

  bytes(max: number, slack: number): Promise<Uint8Array> {
    return collect((sink) => pour(this.carrier.body, sink, "incomplete"), max, slack);
  }

  async inflate(bytes: Uint8Array, encoding: "gzip" | "deflate", sink: Sink): Promise<void> {
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(encoding));
    try {
      await pour(inflated, sink, "encoding");
    } finally {
      // Cancelling a stream that has failed rejects with the same error again.
      await inflated.cancel().catch(() => undefined);
    }
  }

  async multipart(parts: Parts, { header, boundary, encoding }: Media, held: Uint8Array): Promise<void> {
    const bytes =
      encoding && this.canInflate(encoding)
        ? await collect((sink) => this.inflate(held, encoding, sink), parts.ceiling("tight"))
        : held;
    // The platform builds every part before any can be counted, at many times their size.
    const framing = new Framing(boundary);
    framing.read(bytes);
    parts.checkCount(framing.parts);
    const form = await new Response(bytes, { headers: { "content-type": header } })
      .formData()
      .catch(() => Promise.reject(malformed("multipart")));

    const files = [...form.values()].filter((value) => typeof value !== "string");
    parts.countText(files.reduce((rest, file) => rest - file.size, bytes.length));
    for (const [key, file] of form) {
      parts.add(key, typeof file === "string" ? file : { name: file.name, type: file.type, size: file.size, file });
    }
    await parts.checkCharset(async () => {
      let count = replacementsIn(bytes);
      for (const file of files) count -= replacementsIn(new Uint8Array(await file.arrayBuffer()));
      return count;
    });
  }

  /** A `Request` has no place for another parser's result. */
  parsed(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  /** The rest is left to the server. Cancelling the body makes some close the connection before the answer. */
  discard(): undefined {
    return undefined;
  }
}

async function pour(
  stream: ReadableStream<Uint8Array> | null,
  sink: Sink,
  broken: "incomplete" | "encoding",
): Promise<void> {
  if (!stream) return;
  const reader = stream.getReader();
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(() => Promise.reject(malformed(broken)));
      if (done) return;
      await sink(value);
    }
  } finally {
    reader.releaseLock();
  }
}
