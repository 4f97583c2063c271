// Stands in for ../../adapters/frameworks.ts in a worker: `parambind/fetch`, as the runtime's own handler.
import * as adapter from "parambind/fetch";

const pathParams = (request) => ({ id: /\/users\/([^/?]+)/.exec(request.url)?.[1] });

export const frameworks = [
  {
    name: "fetch",
    adapter,
    handling: (schema, reply, options, handle = adapter.handle) => ({
      fetch: handle(schema, async (value, request) => Response.json(await reply(value, request)), {
        pathParams,
        ...options,
      }),
    }),
    native: (reply) => ({ fetch: async (request) => Response.json(await reply(request)) }),
  },
];
