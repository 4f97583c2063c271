import {
  ValidationException,
  type FieldError,
  type Invalid,
  type Options,
  type Result,
  type Schema,
} from "@parambind/core";
import { bindInput, errorFor, errorsOf, failure, statusOf, type Failure, type Wording } from "@parambind/core/internal";
import { rawBody, readBody, type Body } from "../request/body.ts";
import type { Incoming } from "../request/incoming.ts";
import { inputOf, modeFor } from "../request/input.ts";
import { preferredLocale, type Language } from "../request/locale.ts";
import { isRefusal, notVerified } from "../request/refusal.ts";
import { factsOf } from "../request/schema-facts.ts";
import { answerFor, type Answer } from "../response/answer.ts";
import { remediesFor } from "../response/remedies.ts";
import { withinSize } from "../response/size.ts";
import { answerForReply, ResponseError, type Responses } from "../response/reply.ts";
import { asFault } from "./fault.ts";
import type { Settings } from "./options.ts";
import { leave, stateOf, type RequestState } from "./state.ts";

/** What came of binding a request. */
export interface Binding {
  readonly result: Result<unknown>;
  readonly original: unknown;
  readonly body: Body | undefined;
}

/** Binds the input that a request was read into. */
export type Bind = typeof bindInput;

const ENGLISH: Language = { locale: "en", negotiated: false };

/** One request under one set of options: read, bind, answer. */
export class Exchange<Request> {
  readonly state: RequestState;
  #language: Language | undefined;
  #locals: Options["locals"];

  constructor(
    readonly incoming: Incoming,
    readonly settings: Settings<Request>,
    readonly request: Request,
    private readonly rest: readonly unknown[] = [],
  ) {
    this.state = stateOf(incoming.carrier);
  }

  get language(): Language {
    return (this.#language ??= this.#chooseLanguage());
  }

  /** Reads and binds the request. Whatever is wrong with it is in the result. */
  async bind(schema: Schema, bind: Bind = bindInput): Promise<Binding> {
    const { incoming, request, state } = this;
    const { options, limits, fixed } = this.settings;
    state.options = options;
    const reading = {
      incoming,
      cache: state.body,
      schema,
      limits,
      consumes: options.consumes,
      readers: options.readers,
    };
    let body: Body | undefined;
    try {
      if (options.verify && (await options.verify(await rawBody(reading), request)) !== true) throw notVerified();
      if (this.#needsBody(schema)) body = await readBody(reading);
    } catch (thrown) {
      await incoming.discard();
      if (!isRefusal(thrown)) throw thrown;
      return {
        result: this.#failed([this.error(thrown.field, thrown.failure, thrown.wording)]),
        original: undefined,
        body,
      };
    }

    const path = options.pathParams ? await options.pathParams(request, ...this.rest) : incoming.pathParams;
    const locals = typeof options.locals === "function" ? await options.locals(request, ...this.rest) : options.locals;
    const mode = modeFor(schema, body, state.body.media, options.read);
    this.#locals = locals;
    const input = inputOf(incoming, schema, path, body, mode);
    // With the spread first, V8 would give each request's options a shape of their own, and read them slowly.
    const bound = bind(input, schema, { locale: this.language.locale, locals, ...fixed }, mode);
    const { result, original } = bound instanceof Promise ? await bound : bound;
    for (const warning of result.warnings) state.warnings.push(warning);
    return { result: result.ok ? result : { ...result, status: this.#statusOf(result.errors) }, original, body };
  }

  /**
   * Binds the request, and either has `handler` take the value or has `send` answer the errors. An exception that is
   * no `ValidationException`, or that comes once the response has `started`, is thrown on.
   */
  async serve<Outcome>(
    schema: Schema,
    handler: (value: never) => unknown,
    send: (answer: Answer) => Outcome,
    started: () => boolean,
  ): Promise<Outcome> {
    this.state.running++;
    try {
      try {
        const { result } = await this.bind(schema);
        if (!result.ok && !this.#needsBody(schema)) await this.incoming.discard();
        if (!result.ok) return send(this.#answer(result));
        // Each adapter's signature gives the handler the type of this schema's value.
        const returned = await handler(result.value as never);
        const { responses } = this.settings.options;
        // Without `responses`, the signature also asks the handler for its framework's kind of outcome.
        return responses ? send(await this.#reply(returned, responses, started())) : (returned as Outcome);
      } catch (thrown) {
        const answer = started() ? undefined : this.answerTo(thrown);
        if (!answer) throw thrown;
        return send(answer);
      }
    } catch (fault) {
      this.#tell(fault).catch(console.error);
      throw asFault(fault);
    } finally {
      leave(this.state);
    }
  }

  /** The answer to a `ValidationException`, or nothing for any other exception. */
  answerTo(thrown: unknown): Answer | undefined {
    if (!(thrown instanceof ValidationException)) return undefined;
    const errors = errorsOf(thrown, this.#wording());
    return this.#answer({ errors, status: this.#statusOf(errors) });
  }

  /** The 500 for an exception that no framework takes. It tells the client nothing. */
  answerToFault(thrown: unknown): Answer {
    const { request, settings } = this;
    if (!settings.options.onError) console.error(thrown);
    const internal = failure("internal.error", {}, { status: 500 });
    try {
      const errors = [this.error("", internal)];
      return answerFor(
        { errors, status: 500, request, language: this.language },
        settings.options.errorFormat ?? "problem",
      );
    } catch (fault) {
      // The application's own `locale`, `translate` or `errorFormat` throws, so none of them is used.
      console.error(fault);
      return answerFor({ errors: [errorFor("", internal, {})], status: 500, request, language: ENGLISH }, "problem");
    }
  }

  /** A failure in the request's language. */
  error(field: string, reason: Failure, wording?: Wording): FieldError {
    return errorFor(field, reason, this.#wording(), wording);
  }

  /** A body that is not needed is left unread, for a later binding with its own types and limits. */
  #needsBody(schema: Schema): boolean {
    const { verify, consumes } = this.settings.options;
    return factsOf(schema).body || verify !== undefined || consumes !== undefined;
  }

  #answer({ errors, status, truncated }: Pick<Invalid, "errors" | "status" | "truncated">): Answer {
    const { errorFormat = "problem", warnings } = this.settings.options;
    const { request, language, incoming, state } = this;
    const { errors: most } = this.settings.limits;
    const told = withinSize(errors, most);
    const report = {
      errors: told,
      status,
      request,
      language,
      headers: remediesFor(errors, incoming),
      ...((truncated || told.length < errors.length) && { truncated: true as const }),
    };
    return answerFor(warnings ? { ...report, warnings: withinSize(state.warnings, most) } : report, errorFormat);
  }

  /** The response that the handler returned, or else a 500. A framework's own error page might show what was wrong. */
  async #reply(returned: unknown, responses: Responses, hasStarted: boolean): Promise<Answer> {
    if (hasStarted) throw new ResponseError('has been sent already. With "responses", return { status, body }.');
    const { now, compile } = this.settings.fixed;
    try {
      return await answerForReply(returned, responses, { now, compile, locals: this.#locals });
    } catch (fault) {
      if (!(fault instanceof ResponseError)) throw fault;
      this.#tell(fault).catch(console.error);
      return this.answerToFault(fault);
    }
  }

  async #tell(fault: unknown): Promise<void> {
    await this.settings.options.onError?.(fault, this.request);
  }

  #wording(): Options {
    return { ...this.settings.fixed, locale: this.language.locale };
  }

  #failed(errors: readonly FieldError[]): Result<never> {
    return { ok: false, errors, warnings: [], status: this.#statusOf(errors) };
  }

  #statusOf(errors: readonly FieldError[]): number {
    return statusOf(errors, this.settings.options.status);
  }

  #chooseLanguage(): Language {
    const { options, locales } = this.settings;
    const given = typeof options.locale === "function" ? options.locale(this.request) : options.locale;
    if (typeof given === "string" && given !== "") return { locale: given, negotiated: false };
    if (locales.length === 1) return ENGLISH;
    return { locale: preferredLocale(this.incoming.header("accept-language"), locales) ?? "en", negotiated: true };
  }
}
