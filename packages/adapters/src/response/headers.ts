import { joinedVary, type Answer } from "./answer.ts";
import { CHALLENGE } from "./remedies.ts";

/** The headers of a response that has not been sent, by their lower-case names. */
interface PendingHeaders {
  getHeaders(): Readonly<Record<string, unknown>>;
  setHeader(name: string, value: string | string[]): unknown;
  removeHeader(name: string): unknown;
}

/** They describe the content that the handler meant to send, and would be false of an error. */
const OF_CONTENT = new Set([
  "accept-ranges",
  "content-digest",
  "content-disposition",
  "content-encoding",
  "content-language",
  "content-length",
  "content-location",
  "content-md5",
  "content-range",
  "digest",
  "etag",
  "expires",
  "last-modified",
  "location",
  "repr-digest",
  "trailer",
  "transfer-encoding",
]);

/** `Cache-Control`, and its likes that are meant for a CDN. */
const OF_CACHING = /(?:^|-)cache-control$|^surrogate-control$/;

/** Sets an answer's headers, in place of those for the response that it replaces. CORS, cookies and the rest stay. */
export function setHeaders(response: PendingHeaders, { headers, isReply }: Answer): void {
  const earlier = response.getHeaders();
  for (const [name, value] of isReply ? [] : Object.entries(earlier)) {
    const isCaching = OF_CACHING.test(name);
    if (isCaching || OF_CONTENT.has(name)) response.removeHeader(name);
    const restrictions = isCaching && restrictionsIn(String(value));
    if (restrictions) response.setHeader(name, restrictions);
  }
  for (const [name, value] of Object.entries(headers)) {
    // The application knows better than we do how its clients are to sign.
    if (name === "www-authenticate" && value === CHALLENGE && earlier[name]) continue;
    if (name === "set-cookie" && isReply) setCookies(response, [earlier[name] ?? [], value].flat().map(String));
    else response.setHeader(name, name === "vary" ? joinedVary(earlier[name], String(value)) : value);
  }
}

function setCookies(response: PendingHeaders, cookies: string[]): void {
  // Fastify adds to the cookies that are there, and the others replace them.
  response.removeHeader("set-cookie");
  response.setHeader("set-cookie", cookies);
}

/** What a caching header forbids. With no header at all, a shared cache may store a 404 that was meant for one user. */
function restrictionsIn(header: string): string {
  const directives = header.split(",").map((directive) => directive.trim().toLowerCase());
  if (directives.includes("no-store")) return header;
  return directives.filter((directive) => directive === "private" || directive === "no-cache").join(", ");
}
