import { collect, type Feed, type Sink } from "../byte-buffer.ts";
import type { Incoming } from "../incoming.ts";
import { pour, pourInflated } from "./streams.ts";

/** A web `Request`, read with the platform's own means. */
export class WebIncoming implements Incoming {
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
    return collect((sink) => this.pour(sink), max, slack);
  }

  pour(sink: Sink): Promise<void> {
    return pour(this.carrier.body, sink, "incomplete");
  }

  inflate(compressed: Feed, encoding: "gzip" | "deflate", sink: Sink): Promise<void> {
    return pourInflated(compressed, encoding, sink);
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
