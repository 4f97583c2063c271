import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import type { Readable } from "node:stream";
import { collect, type Sink } from "../byte-buffer.ts";
import type { Incoming } from "../incoming.ts";
import { encodingOf } from "../media.ts";
import type { Parts } from "../parts.ts";
import type { Disk } from "../spool.ts";
import { headersOf } from "./headers.ts";
import { failLateReaders } from "./late-readers.ts";
import { parsedBody } from "./other-parsers.ts";
import { canInflate, drain, pour, pourInflated } from "./streams.ts";
import { TemporaryFiles } from "./temporary-files.ts";

/** What a framework knows of a request beyond the request itself. */
interface Extras {
  readonly response: ServerResponse | undefined;
  readonly pathParams?: object;
  readonly originalUrl?: string;
  /** Where its body parsers leave their results. */
  readonly parserOutput?: object;
  /** The error for a parser of the framework's that comes for the body once it has been read. */
  readonly lateParserFault?: () => Error;
  readonly parsesJson?: boolean;
  /** The stream that stands in for the request's own. */
  readonly body?: Readable;
}

/** A request of `node:http`. */
export class NodeIncoming implements Incoming {
  readonly canInflate = canInflate;
  readonly inflate = pourInflated;
  private readonly body: Readable;
  /** Express gives each request a shape of its own, which makes every access to one slow. So this is read once. */
  #headers: IncomingHttpHeaders | undefined;

  constructor(
    readonly carrier: IncomingMessage,
    private readonly extras: Extras,
  ) {
    this.body = extras.body ?? carrier;
  }

  get disk(): Disk {
    let files: TemporaryFiles | undefined;
    return () => (files ??= new TemporaryFiles(this.carrier, this.#response())).create();
  }

  get pathParams(): object | undefined {
    return this.extras.pathParams;
  }

  /** Fastify asks a stream that decodes the body to count the bytes that it was given. */
  get inflated(): boolean {
    return encodingOf(this.header("content-encoding")) !== undefined && "receivedEncodedLength" in this.body;
  }

  get parsesJson(): boolean | undefined {
    return this.extras.parsesJson;
  }

  get method(): string | undefined {
    return this.carrier.method;
  }

  get url(): string {
    return this.carrier.url ?? "";
  }

  get originalUrl(): string | undefined {
    // Express keeps it on Node's request.
    return this.extras.originalUrl ?? (this.carrier as { originalUrl?: string }).originalUrl;
  }

  get headers(): object {
    return headersOf(this.carrier);
  }

  /** `req.body` is no guide: Express 4's parsers set it to `{}` for bodies that they never read. */
  get consumed(): boolean {
    return this.body.readableDidRead || (this.body.readableEnded && Number(this.header("content-length")) > 0);
  }

  header(name: string): string | undefined {
    return (this.#headers ??= this.carrier.headers)[name]?.toString();
  }

  async bytes(max: number, slack: number): Promise<Uint8Array> {
    const bytes = await collect((sink) => this.pour(sink), max, slack);
    // `verify` gets a Buffer however the body was split, so that `toString()` means the same every time.
    return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  pour(sink: Sink): Promise<void> {
    const { lateParserFault } = this.extras;
    if (lateParserFault) failLateReaders(this.body, lateParserFault);
    return pour(this.body, sink, this.inflated ? "encoding" : "incomplete");
  }

  parsed(parts: Parts): Promise<unknown> {
    return parsedBody(this.extras.parserOutput ?? this.carrier, parts);
  }

  discard(): Promise<void> | undefined {
    // Inflating what nobody wants could cost far more than reading it.
    const rest = this.inflated ? this.carrier.unpipe() : this.body;
    // An inflater that fails destroys the request, and then the connection can never get to the next one.
    if (this.inflated && rest.destroyed && this.body.errored) this.#closeAfterResponse();
    rest.resume();
    // Node closes such a connection with the response, and closing on unread bytes makes the client lose it.
    const closes = this.carrier.httpVersion === "1.0" || /\bclose\b/i.test(this.header("connection") ?? "");
    return closes ? drain(rest) : undefined;
  }

  #closeAfterResponse(): void {
    const response = this.#response();
    if (response) response.shouldKeepAlive = false;
  }

  /** `bindRequest` is given no response, and Node's only link to it is this one. Without it, the socket is watched. */
  #response(): ServerResponse | undefined {
    if (this.extras.response) return this.extras.response;
    const { _httpMessage: response } = (this.carrier.socket ?? {}) as { _httpMessage?: ServerResponse | null };
    return response?.req === this.carrier ? response : undefined;
  }
}
