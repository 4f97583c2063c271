import { parseCookie } from "cookie";

/** The values of each cookie in a header. Given the whole, `parseCookie` would keep only a name's first. */
export function cookiesOf(header: string): Record<string, unknown> {
  const cookies: Record<string, unknown> = Object.create(null);
  for (const [name, value] of header.split(";").flatMap((pair) => Object.entries(parseCookie(pair)))) {
    const earlier = cookies[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else cookies[name] = earlier === undefined ? value : [earlier, value];
  }
  return cookies;
}
