/** Requests that a unit test has made up: those of node-mocks-http, or a plain `{ body, query, params, headers }`. */
import type { IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import { isBytes, isDate } from "@parambind/core/internal";
import { notARequest, tagOf } from "../misuse.ts";
import { NodeIncoming } from "./incoming.ts";

/** What a test may say of a request. */
export interface MockRequest {
  readonly url?: string;
  readonly headers?: object;
  readonly cookies?: object;
  readonly params?: object;
  readonly query?: object;
  /** What a parser would leave, or as text or bytes what the client would send. */
  readonly body?: unknown;
  readonly file?: object;
  readonly files?: object;
}

/** Whether a request comes from a server, and has a body to stream. */
export function isStream(request: unknown): request is IncomingMessage {
  return typeof request === "object" && request !== null && "resume" in request;
}

/** Throws a `SchemaError` for what is plainly no mock, such as a `FormData` or another framework's request. */
export function checkMock(given: unknown, expected: string): void {
  const isMock = tagOf(given) === "Object" && !["raw", "req"].some((key) => isObject(Reflect.get(Object(given), key)));
  if (!isMock || isStream(given)) throw notARequest(given, expected);
}

/** A made-up request, read as if a client had sent it and the framework's parsers had run. */
export class MockIncoming extends NodeIncoming {
  readonly #mock: MockRequest;
  readonly #headers: Record<string, unknown>;
  readonly #isRaw: boolean;

  /** `carrier` is the object that the handler was given, where the request's state is kept. */
  constructor(carrier: object, mock: MockRequest = carrier) {
    const { body, params } = mock;
    const isRaw = typeof body === "string" || isBytes(body);
    const stream = Readable.from(isRaw ? [body] : []);
    // Whatever `NodeIncoming` needs of a real request is overridden below.
    super(carrier as IncomingMessage, { response: undefined, pathParams: params, parserOutput: mock, body: stream });
    this.#mock = mock;
    this.#headers = headersOf(mock);
    this.#isRaw = isRaw;
  }

  /** node-mocks-http says GET unless it is told otherwise, so the body decides. */
  override get method(): string {
    return this.#isRaw || this.consumed ? "POST" : "GET";
  }

  override get url(): string {
    const { query, url = "" } = this.#mock;
    return hasKeys(query) ? `${url.split("?", 1).join("")}?${new URLSearchParams(pairsOf("", query)).toString()}` : url;
  }

  override get headers(): object {
    return this.#headers;
  }

  /** node-mocks-http gives every request `body: {}` and `files: {}`, which alone are no body. */
  override get consumed(): boolean {
    const { body, file, files } = this.#mock;
    if (this.#isRaw) return false;
    if (hasKeys(file) || hasKeys(files)) return true;
    return body !== undefined && (tagOf(body) !== "Object" || hasKeys(body) || "content-type" in this.#headers);
  }

  override header(name: string): string | undefined {
    return this.#headers[name]?.toString();
  }

  override discard(): undefined {
    return undefined;
  }
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function hasKeys(value: unknown): value is object {
  return isObject(value) && Object.keys(value).length > 0;
}

function headersOf({ headers = {}, cookies }: MockRequest): Record<string, unknown> {
  const lines = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
  if (!hasKeys(cookies)) return Object.fromEntries(lines);
  const pairs = Object.entries(cookies).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  return { cookie: pairs.join("; "), ...Object.fromEntries(lines) };
}

/** A parsed query as it was sent: `{ a: { b: [1, 2] } }` is `a[b]=1&a[b]=2`. */
function pairsOf(key: string, value: unknown): [string, string][] {
  if (value === undefined) return [];
  if (isDate(value)) return [[key, value.toISOString()]];
  if (!isObject(value)) return [[key, String(value ?? "")]];
  if (Array.isArray(value) && !value.some(isObject)) return value.flatMap((item) => pairsOf(key, item));
  return Object.entries(value).flatMap(([step, inner]) => pairsOf(key === "" ? step : `${key}[${step}]`, inner));
}
