/** The option `responses`: what a handler returns is checked, and sent as JSON. */
import type { FieldError, Options, Schema } from "@parambind/core";
import { bindInput, expecting, isMap, isPlain, isSet, type GivenValue } from "@parambind/core/internal";
import type { Answer } from "./answer.ts";

/** The body of each status that a handler may answer with, or `null` for none. */
export type Responses = Readonly<Record<number, Schema | null>>;

/** What may stand for a value in a response: any collection for a list, a `Map` for a map, `null` for what is optional. */
export type Sendable<Value> = Value extends string | number | boolean | bigint | null | undefined | Date | Blob
  ? Value
  : Value extends readonly (infer Item)[]
    ? Item[] extends Value
      ? Iterable<Sendable<Item>> & object
      : { readonly [Index in keyof Value]: Sendable<Value[Index]> }
    : Value extends (...args: never[]) => unknown
      ? Value
      : Value extends object
        ? string extends keyof Value
          ? Attributes<Value> | ReadonlyMap<string, Sendable<Value[keyof Value]>>
          : Attributes<Value>
        : Value;

type Attributes<Value> = {
  readonly [Name in keyof Value]: Sendable<Value[Name]> | (undefined extends Value[Name] ? null | undefined : never);
};

/** The headers of a response. A list is sent as several, as `Set-Cookie` needs. */
export type ReplyHeaders = Headers | Readonly<Record<string, string | readonly string[]>>;

/** What a handler with `responses` returns: one of the statuses, with its body. */
export type Reply<Of extends Responses> = {
  [Status in keyof Of & number]: {
    readonly status: Status;
    readonly headers?: ReplyHeaders;
  } & (Of[Status] extends Schema
    ? { readonly body: Sendable<GivenValue<Of[Status]>> }
    : { readonly body?: null | undefined });
}[keyof Of & number];

/** The option of `handle` that the other functions do not have. */
export interface ResponseOptions<Of extends Responses> {
  /**
   * The statuses that the handler may return, as `{ status, body, headers? }`. The body is checked, and sent as JSON with
   * only its declared attributes, and no `sensitive` one. Anything else is a 500.
   */
  readonly responses: Of;
}

/** Whether HTTP allows a status no body. */
function hasNoBody(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

function isResponse([status, body]: [string, unknown]): boolean {
  const isSchema = !hasNoBody(Number(status)) && typeof body === "object" && body !== null && "~definition" in body;
  return /^[2-5]\d\d$/.test(status) && (body === null || isSchema);
}

/** The check of the option `responses`. */
export const someResponses = expecting(
  "a schema or null for each status from 200 to 599, as in { 200: product, 204: null }. 204, 205 and 304 take only null, and another library's schema needs p.from()",
  (value) => isPlain(value) && Object.keys(value).length > 0 && Object.entries(value).every(isResponse),
);

/** A handler has returned what its `responses` do not allow. It is the server's fault, so it is no `ValidationException`. */
export class ResponseError extends Error {
  override readonly name = "ResponseError";

  constructor(
    problem: string,
    readonly errors: readonly FieldError[] = [],
  ) {
    super([`The handler's response ${problem}`, ...errors.map(({ message }) => message)].join("\n  "));
  }
}

/** A server's own data is as long as it is. Only an object that holds itself has to be stopped. */
const LIMITS = { items: Infinity, values: Infinity, depth: 200 };

const encoder = new TextEncoder();

/** JSON has no bigint, and would give `{}` for a `Set` or a `Map` inside a `p.any`. */
export function jsonable(_key: string, value: unknown): unknown {
  if (typeof value !== "object") return typeof value === "bigint" ? String(value) : value;
  return isSet(value) ? [...value] : isMap(value) ? Object.fromEntries(value) : value;
}

function headersOf(given: ReplyHeaders): Record<string, string | string[]> {
  const isWeb = (headers: ReplyHeaders): headers is Headers => typeof headers.get === "function";
  const values = new Map<string, string[]>();
  for (const [name, value] of isWeb(given) ? given : Object.entries(given))
    values.set(name.toLowerCase(), (values.get(name.toLowerCase()) ?? []).concat(value ?? []));
  const sent = [...values].filter(([, all]) => all.length > 0);
  return Object.fromEntries(sent.map(([name, all]) => [name, all.length === 1 ? String(all[0]) : all]));
}

/** The response for what a handler returned. It throws a `ResponseError` unless `responses` allow that. */
export async function answerForReply(
  returned: unknown,
  responses: Responses,
  options: Omit<Options, "limits">,
): Promise<Answer> {
  const { status, body, headers = {} }: { status?: unknown; body?: unknown; headers?: ReplyHeaders } = Object(returned);
  if (typeof status !== "number") throw new ResponseError("has no status. Return { status, body }.");
  const schema = responses[status];
  if (schema === undefined) throw new ResponseError(`has the status ${status}, which is not among its "responses".`);
  if (schema === null) {
    if (body != null) throw new ResponseError(`has a body, and its "responses" have none for ${status}.`);
    return { status, headers: headersOf(headers), body: new Uint8Array(), isReply: true };
  }
  const { result } = await bindInput(body, schema, { limits: LIMITS, ...options }, "response");
  if (!result.ok) throw new ResponseError(`does not fit its schema for ${status}:`, result.errors);
  if (result.value === undefined) throw new ResponseError(`has no body, and its "responses" have one for ${status}.`);
  return {
    status,
    headers: { "content-type": "application/json; charset=utf-8", ...headersOf(headers) },
    body: encoder.encode(JSON.stringify(result.value, jsonable)),
    isReply: true,
  };
}
