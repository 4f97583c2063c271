/** Values for a message's placeholders. */
export type MessageParams = Readonly<Record<string, unknown>>;

/** What went wrong, before it has a field or a language. */
export interface Failure {
  readonly code: string;
  /** The rule's figures, never the value that was sent. */
  readonly params: MessageParams;
  /** Picks a more exact text where a catalogue has one: the key `invalid.format.int` before `invalid.format`. */
  readonly variant?: string;
  /** Placeholders that stay out of the error's `params`: a date's `example`, or a figure as the client would write it. */
  readonly hints?: MessageParams;
  /** Text that the application gave, in place of any catalogue's. */
  readonly message?: string;
  /** The `message` is finished text, with no placeholders. */
  readonly verbatim?: boolean;
  /** The HTTP status that this failure brings, where that is not the usual 400. */
  readonly status?: number;
}

/** A failure with its `params` frozen, since every error made from it shares them. */
export function failure(code: string, params: MessageParams = {}, more?: Omit<Failure, "code" | "params">): Failure {
  return { code, params: Object.freeze({ ...params }), ...more };
}

/** A failed conversion. Its text is that of `invalid.format.<type>`, unless `more` names another variant. */
export function invalidFormat(type: string, more?: Pick<Failure, "variant" | "hints">): Failure {
  return failure("invalid.format", { type }, { variant: type, ...more });
}

/** Two different values were sent for one name. */
export const REPEATED: Failure = /* @__PURE__ */ failure("value.repeated");
/** A key names no stored object. */
export const NOT_FOUND: Failure = /* @__PURE__ */ failure("bean.not.found");
/** Text or a list was sent where an object belongs. */
export const NOT_A_GROUP: Failure = /* @__PURE__ */ invalidFormat("bean");
/** What was sent for a list or a tuple has a key that is no index. */
export const NOT_A_LIST: Failure = /* @__PURE__ */ invalidFormat("list");
