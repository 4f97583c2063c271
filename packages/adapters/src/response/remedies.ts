import type { FieldError } from "@parambind/core";
import type { Incoming } from "../request/incoming.ts";
import { encodingOf } from "../request/media.ts";

/** The `WWW-Authenticate` of a request that `verify` did not pass. */
export const CHALLENGE = "Signature";

const codings = ["gzip", "deflate", "br"];

/** The headers by which RFC 9110 has a refusal tell the client what would be accepted. */
export function remediesFor(errors: readonly FieldError[], incoming: Incoming): Record<string, string> {
  const code = errors[0]?.code;
  if (code === "request.not.verified") return { "www-authenticate": CHALLENGE };
  const coding = code === "media.not.supported" && encodingOf(incoming.header("content-encoding"));
  // Any other 415 must not have this header, since it is how a client tells the two apart.
  if (!coding || incoming.canInflate(coding)) return {};
  return { "accept-encoding": codings.filter((name) => incoming.canInflate(name)).join(", ") };
}
