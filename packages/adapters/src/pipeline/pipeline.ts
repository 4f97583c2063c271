import {
  SchemaError,
  type FieldError,
  type OnlyOption,
  type Schema,
  type ValueOf,
  type WriteOption,
} from "@parambind/core";
import { definitionOf, failure, type ResultOf } from "@parambind/core/internal";
import type { FormOptions } from "../forms/page.ts";
import { Submission, unreadForm, type Submitted } from "../forms/submit.ts";
import type { Incoming } from "../request/incoming.ts";
import { sentIn } from "../request/input.ts";
import { ENDPOINT, type Endpoint } from "./endpoint.ts";
import { Exchange, type Bind, type Binding } from "./exchange.ts";
import { asFault } from "./fault.ts";
import { bySize, settingsOf, type AdapterOptions, type AnyOptions, type Settings } from "./options.ts";
import { leave, stateOf } from "./state.ts";

/** The result of `validate`, with what it takes to show a form again. */
export type RequestResult<Value, Writes extends boolean = true> = ResultOf<Value, Writes> & {
  /** The text that was sent for each declared field, less files and `sensitive` params. */
  readonly sent: Readonly<Record<string, readonly string[]>>;
  /** The object that the root bean's factory gave, also when the result has errors. */
  readonly original: unknown;
  /** Removes the request's temporary files now. Otherwise they go when the response closes. */
  dispose(): Promise<void>;
};

/** What a handler can know of the request's binding, and add to it. */
export interface RequestContext {
  /** The language of the request's messages. */
  readonly locale: string;
  /** The binding's warnings, and those added since. */
  readonly warnings: readonly FieldError[];
  /** Adds a warning, worded in the request's language. */
  addWarning(field: string, key: string, params?: Readonly<Record<string, unknown>>): void;
}

/** A handler as an adapter calls it. The signatures of `handle` give it its value's type, and say what it returns. */
export type AnyHandler<Native extends unknown[]> = (value: never, ...native: Native) => unknown;

/** What every adapter has. `Partial` is the default of the option `partial`. */
export interface RequestBinder<Request, Partial extends boolean = false> {
  /** Binds a request and answers nothing, so that a page can be shown again with its errors. */
  readonly bindRequest: <
    S extends Schema,
    P extends boolean = Partial,
    Writes extends boolean = true,
    Only extends OnlyOption["only"] = undefined,
  >(
    request: Request,
    schema: S,
    options?: AdapterOptions<Request, P> & WriteOption<Writes> & OnlyOption<Only>,
  ) => Promise<RequestResult<ValueOf<S, NoInfer<P>>, NoInfer<Only extends undefined ? Writes : false>>>;
  /** Takes a posted form, as `submit` does. Unless it is `done`, show it again. */
  readonly submitRequest: <S extends Schema, P extends boolean = Partial>(
    request: Request,
    schema: S,
    options?: AdapterOptions<Request, P> & Pick<FormOptions, "id">,
  ) => Promise<Submitted<S, NoInfer<P>>>;
  /** The request's locale and warnings, for checks inside a handler. */
  readonly contextOf: (request: Request) => RequestContext;
}

/** Starts an exchange for each request of a route. */
export interface Start<Request, Rest> {
  (request: Request, rest?: Rest): Exchange<Request>;
  /** Gives the route's handler back, marked with the schema and the options for `openApi`. */
  marked<Handler extends object>(handler: Handler): Handler;
}

/** Binds a request for a handler that answers it itself. */
function bindOnly<Request>(exchange: Exchange<Request>, schema: Schema, bind?: Bind): Promise<Binding> {
  exchange.state.running++;
  return exchange
    .bind(schema, bind)
    .catch((thrown: unknown) => Promise.reject(asFault(thrown)))
    .finally(() => leave(exchange.state));
}

/**
 * The pipeline of one framework, with the defaults that `configure` was given. `Rest` is what its handlers get after
 * the request, which `bindRequest` has to do without.
 */
export class Pipeline<Request, Rest extends unknown[] = unknown[]> {
  readonly #defaults: Settings<Request>;

  constructor(
    private readonly incomingOf: (request: Request, rest?: Rest) => Incoming,
    defaults: object,
    /** The framework's own limit on a request's body, if it sets one. */
    private readonly bodySizeOf?: (request: Request) => number | undefined,
  ) {
    checkNoResponses("configure", defaults);
    this.#defaults = settingsOf("configure", {}, defaults);
  }

  /** Checks the arguments of `owner` where it is called, and gives what starts an exchange for each request. */
  route(owner: string, schema: Schema, options?: object): Start<Request, Rest> {
    definitionOf(schema, `${owner}: the schema`);
    if (owner !== "handle") checkNoResponses(owner, options);
    const settings = options ? settingsOf<Request>(owner, this.#defaults.options, options) : this.#defaults;
    if (owner === "handle" || owner === "bind") checkGivesValue(owner, settings.options);
    const settingsFor = bySize(settings);
    const start: Start<Request, Rest> = (request, rest) =>
      new Exchange(this.incomingOf(request, rest), settingsFor(this.bodySizeOf?.(request)), request, rest);
    const endpoint: Endpoint<AnyOptions<Request>> = { schema, options: settings.options };
    start.marked = (handler) => Object.defineProperty(handler, ENDPOINT, { value: endpoint });
    return start;
  }

  /** As `route`, for what follows a binding: the options of the request's latest one come before the defaults. */
  sequel(owner: string, options?: object): (request: Request) => Exchange<Request> {
    const unbound = settingsOf<Request>(owner, this.#defaults.options, options);
    return (request) => {
      const incoming = this.incomingOf(request);
      const latest = stateOf(incoming.carrier).options;
      const inherited = latest && { ...this.#defaults.options, ...latest };
      return new Exchange(incoming, inherited ? settingsOf(owner, inherited, options) : unbound, request);
    };
  }

  readonly bindRequest = async <Value, Writes extends boolean>(
    request: Request,
    schema: Schema,
    options?: object,
  ): Promise<RequestResult<Value, Writes>> => {
    const exchange = this.route("bindRequest", schema, options)(request);
    const { state, settings, incoming } = exchange;
    const { result, original, body } = await bindOnly(exchange, schema);
    let sent: Record<string, string[]> | undefined;
    return {
      // `RequestBinder` gives `Value` the type of this schema's value.
      ...(result as ResultOf<Value, Writes>),
      original,
      get sent() {
        return (sent ??= sentIn(incoming, schema, body, settings.limits));
      },
      dispose: async () => state.leftovers?.remove(),
    };
  };

  readonly submitRequest = async <S extends Schema, P extends boolean>(
    request: Request,
    schema: S,
    { id, ...options }: Pick<FormOptions, "id"> = {},
  ): Promise<Submitted<S, P>> => {
    const exchange = this.route("submitRequest", schema, options)(request);
    let submission: Submission | undefined;
    const bound = await bindOnly(exchange, schema, (input, _schema, call, mode) => {
      submission = new Submission(input, schema, { ...call, id }, mode);
      return submission.run();
    });
    const { settings, language } = exchange;
    return (
      submission?.form(bound) ?? unreadForm(schema, bound.result, { ...settings.fixed, locale: language.locale, id })
    );
  };

  readonly contextOf = (request: Request): RequestContext => {
    const exchange = this.sequel("contextOf")(request);
    const { warnings } = exchange.state;
    return {
      locale: exchange.language.locale,
      warnings,
      addWarning: (field, key, params) => void warnings.push(exchange.error(field, failure(key, params))),
    };
  };

  /** Keeps a value of `bind` for `bound`. */
  keep(request: Request, schema: Schema, value: unknown): void {
    (stateOf(this.incomingOf(request).carrier).values ??= new Map()).set(schema, value);
  }

  readonly bound = <Value>(request: Request, schema: Schema): Value => {
    const { values } = stateOf(this.incomingOf(request).carrier);
    if (!values?.has(schema)) {
      throw new SchemaError("bound: this request has no value for the schema. Put bind(schema) before the handler.");
    }
    // Each adapter's signature gives `Value` the type of this schema's value.
    return values.get(schema) as Value;
  };
}

function checkNoResponses(owner: string, options: object | undefined): void {
  if (Object(options).responses === undefined) return;
  throw new SchemaError(`${owner}: "responses" say what one handler returns. Give them to handle().`);
}

function checkGivesValue(owner: string, options: object): void {
  const { only, write } = Object(options);
  if (only === undefined && write !== false) return;
  throw new SchemaError(`${owner}: with "only" or "write: false" there is no value for a handler. Use bindRequest().`);
}

/** Throws a `SchemaError` where `handle` was given no handler, or its options in the handler's place. */
export function checkHandler(handler: unknown): void {
  if (typeof handler !== "function") throw new SchemaError("handle: the second argument must be your handler.");
}
