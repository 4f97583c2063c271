// Stands in for ../adapters/frameworks.ts: `parambind/fetch`, as the handler of the runtime's own server.
import * as adapter from "parambind/fetch";

const pathParams = (request) => ({ id: /\/users\/([^/?]+)/.exec(request.url)?.[1] });

export const frameworks = [
  {
    name: "fetch",
    adapter,
    handling: (schema, reply, options, handle = adapter.handle) =>
      handle(schema, async (value, request) => Response.json(await reply(value, request)), { pathParams, ...options }),
    native: (reply) => async (request) => Response.json(await reply(request)),
  },
];
