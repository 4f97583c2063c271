import { brand, failure, isBranded, type Failure, type Wording } from "@parambind/core/internal";

const mark = brand("Refusal");

/** Thrown while a request is read, to end it with one error. It is no `Error`, since nobody needs its stack. */
export interface Refusal {
  readonly failure: Failure;
  readonly field: string;
  /** The label and the messages of the field's param. */
  readonly wording: Wording | undefined;
}

/** A refusal of the request as a whole, unless it names a `field`. */
export function refusal(reason: Failure, field = "", wording?: Wording): Refusal {
  return { [mark]: true, failure: reason, field, wording };
}

/** Tells a refusal, also one from the other copy of the package, from any other exception. */
export function isRefusal(thrown: unknown): thrown is Refusal {
  return isBranded(thrown, mark);
}

/** 400: the body is not what its headers say. */
export function malformed(variant?: "json" | "multipart" | "encoding" | "charset" | "incomplete"): Refusal {
  return refusal(failure("body.malformed", {}, { variant, status: 400 }));
}

/** 401: the application's `verify` did not pass the request. */
export function notVerified(): Refusal {
  return refusal(failure("request.not.verified", {}, { status: 401 }));
}

/** 413: the body is past a limit. */
export function tooLarge(limit: "bodySize" | "files", max: number): Refusal {
  return refusal(failure("request.too.large", { limit, max }, { variant: limit, status: 413 }));
}

/** 415: the body is of a kind that cannot be read. */
export function unsupported(variant: "type" | "charset" | "encoding" | "json" | "multipart"): Refusal {
  return refusal(failure("media.not.supported", {}, { variant, status: 415 }));
}
