import type { Limits, Locals, Options } from "@parambind/core";
import {
  aBoolean,
  aFunction,
  aString,
  callOptionChecks,
  checkOptions,
  either,
  expecting,
  isPlain,
  limitsOf,
  listOf,
  localesOf,
  mergeOptions,
  oneOf,
} from "@parambind/core/internal";
import { languageTag } from "../request/locale.ts";
import { isMediaRange } from "../request/media.ts";
import type { ErrorFormat } from "../response/formats.ts";
import { someResponses, type ResponseOptions, type Responses } from "../response/reply.ts";
import { operationChecks, type OperationOptions } from "./endpoint.ts";

/**
 * The options of `validate`, and those for reading and answering a request. `Rest` is what a fetch handler is called
 * with after the request.
 */
export interface AdapterOptions<Request, Partial extends boolean = boolean, Rest extends unknown[] = []>
  extends Omit<Options, "locale" | "locals" | "partial" | "read">, OperationOptions {
  /** Leaves out whatever is absent, for a PATCH. */
  readonly partial?: Partial;
  /** How a JSON body is read: `"json"` takes only what the schema publishes, and `"form"` a form library's state. */
  readonly read?: "json" | "form";
  /** The language of messages. By default, the best match of `Accept-Language` among `catalogues`. */
  readonly locale?: string | ((request: Request) => string | undefined);
  /** Server-side values for expressions, validators and factories. */
  readonly locals?: Locals | ((request: Request, ...rest: Rest) => Locals | Promise<Locals>);
  /** The params in the path, where no router gives them. */
  readonly pathParams?: (request: Request, ...rest: Rest) => object | undefined | Promise<object | undefined>;
  /** The media types that a body may have, such as `"application/json"` or `"text/*"`. Any other is a 415. */
  readonly consumes?: string | readonly string[];
  /**
   * Reads bodies of further types, as in `{ "application/xml": (text) => parser.parse(text) }`. A reader may be async,
   * and whatever it throws is `body.malformed`.
   */
  readonly readers?: Readonly<Record<string, (text: string) => unknown>>;
  /** The status of validation errors, in place of 400. */
  readonly status?: number;
  /** The body of an error response: `"problem"` (the default), `"simple"`, `"text"`, or a function of your own. */
  readonly errorFormat?: ErrorFormat<Request>;
  /** An error response lists the request's warnings too. */
  readonly warnings?: boolean;
  /** Hears of every exception but a `ValidationException`. For http and fetch it replaces standard error. */
  readonly onError?: (error: unknown, request: Request) => unknown;
  /** Checks a signature over the body as it was sent. Anything but `true` is a 401. */
  readonly verify?: (bytes: Uint8Array, request: Request) => boolean | Promise<boolean>;
}

/** Options as the pipeline sees them, for any framework. */
export type AnyOptions<Request> = AdapterOptions<Request, boolean, unknown[]> & Partial<ResponseOptions<Responses>>;

/** Options, with what follows from them worked out once. */
export interface Settings<Request> {
  readonly options: AnyOptions<Request>;
  /** Those that the core takes as they are. */
  readonly fixed: Options;
  readonly limits: Limits;
  /** The languages on offer, English first. */
  readonly locales: string[];
}

const aMediaRange = expecting('a media type, such as "application/json" or "text/*"', isMediaRange);

const checks = {
  ...callOptionChecks,
  ...operationChecks,
  locale: either(aString, aFunction),
  locals: either(callOptionChecks.locals, aFunction),
  read: oneOf("json", "form"),
  pathParams: aFunction,
  consumes: either(aMediaRange, listOf(aMediaRange)),
  readers: expecting(
    'an object that has a function for each media type, such as { "application/xml": (text) => value }',
    (value) =>
      isPlain(value) && Object.entries(value).every(([type, read]) => isMediaRange(type) && typeof read === "function"),
  ),
  status: expecting(
    "a status from 200 to 599",
    (value) => Number.isInteger(value) && Number(value) >= 200 && Number(value) <= 599,
  ),
  errorFormat: either(oneOf("problem", "simple", "text"), aFunction),
  warnings: aBoolean,
  onError: aFunction,
  verify: aFunction,
  responses: someResponses,
};

/** Checks `given` and lays it over `defaults`. `owner` names the call in a `SchemaError`. */
export function settingsOf<Request>(owner: string, defaults: object, given: object = {}): Settings<Request> {
  checkOptions(owner, given, checks);
  const options: AnyOptions<Request> = mergeOptions(defaults, given);
  const {
    locale,
    locals,
    read,
    pathParams,
    consumes,
    readers,
    status,
    errorFormat,
    warnings,
    onError,
    verify,
    responses,
    summary,
    description,
    operationId,
    tags,
    deprecated,
    security,
    ...fixed
  } = options;
  return {
    options,
    fixed,
    limits: limitsOf(options.limits),
    locales: [...new Set(["en", ...(options.catalogues ? localesOf(options.catalogues).map(languageTag) : [])])],
  };
}

/** Gives `settings` with a framework's limit on the body as `bodySize`, unless they have one of their own. */
export function bySize<Request>(settings: Settings<Request>): (bodySize: number | undefined) => Settings<Request> {
  const { options, limits } = settings;
  if (options.limits?.bodySize !== undefined) return () => settings;
  // One handler may serve several routes, each with its own limit.
  const sized = new Map([[limits.bodySize, settings]]);
  return (bodySize = limits.bodySize) => {
    let found = sized.get(bodySize);
    if (!found) sized.set(bodySize, (found = settingsOf("bodyLimit", options, { limits: { bodySize } })));
    return found;
  };
}
