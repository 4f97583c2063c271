/** Describes one route of a document. */
import { allOf, anyOf, definitionOf, jsonMode, Node, responseMode, type JsonSchema } from "@parambind/core/internal";
import type { Endpoint } from "../../pipeline/endpoint.ts";
import type { AnyOptions } from "../../pipeline/options.ts";
import { kindOf } from "../../request/media.ts";
import { phraseOf } from "../../response/titles.ts";
import { bodyOf, FORM, JSON_TYPE } from "../body.ts";
import { layoutOf } from "../layout.ts";
import type { Content, Operation, Parameter, RequestBody } from "../operation-object.ts";
import { keyOf, matrixNote, parametersOf } from "../parameters.ts";
import { responsesOf } from "../responses.ts";
import type { Route } from "../route.ts";
import { flatContent, flatParameters, takesFiles } from "./flat.ts";
import { pascalCase } from "./names.ts";
import type { Sharing } from "./sharing.ts";
import { RequestWriter, ResponseWriter } from "./writers.ts";

/** A handler's endpoint, of whichever framework. */
export type AnyEndpoint = Endpoint<AnyOptions<never>>;

/** A route, with each of its handlers that binds the request, in the order that they run. */
export interface Entry {
  readonly route: Route;
  readonly endpoints: readonly AnyEndpoint[];
}

type Responses = Operation["responses"];

/** What a root with no name is called if it needs one: the route's `operationId`, or the last word of its path. */
function rootNameOf({ path }: Route, { operationId }: AnyOptions<never>): string {
  return pascalCase(operationId ?? path.split("/").findLast((part) => /^\w[^{]*$/.test(part)) ?? "");
}

/** The responses that a handler returns. */
function repliesOf({ options }: AnyEndpoint, route: Route, sharing: Sharing): Responses {
  const writer = new ResponseWriter(sharing, rootNameOf(route, options));
  const replies = Object.entries(options.responses ?? {}).map(([status, schema]) => {
    const description = phraseOf(Number(status));
    if (schema === null) return [status, { description }];
    sharing.survey(route.owner, definitionOf(schema));
    const root = Node.root(definitionOf(schema), responseMode);
    return [status, { description, content: { [JSON_TYPE]: { schema: writer.param(root) } } }];
  });
  return Object.fromEntries(replies);
}

/** What one handler reads, and the errors that it answers. */
function bindingOf({ schema, options }: AnyEndpoint, route: Route, sharing: Sharing): Operation {
  const { components } = sharing;
  sharing.survey(route.owner, definitionOf(schema));
  const layout = layoutOf(schema, route);
  const writer = new RequestWriter(layout, options.partial, sharing, rootNameOf(route, options));
  const described = bodyOf(layout, writer, options);
  // Only its JSON Schema tells that another library's schema takes a file.
  const hasFiles = takesFiles(described?.content[JSON_TYPE]?.schema ?? {}, components);
  const requestBody = hasFiles ? bodyOf({ ...layout, hasFiles }, writer, options) : described;
  if (requestBody) {
    requestBody.content = flatContent(requestBody.content, [options.consumes].flat().includes(FORM), components);
  }
  if (requestBody && options.read === "json") {
    const typed = layoutOf(schema, route, jsonMode);
    const json = bodyOf(typed, new RequestWriter(typed, options.partial, sharing, rootNameOf(route, options)), options);
    for (const [type, media] of Object.entries(json?.content ?? {}))
      if (kindOf(type) === "json") requestBody.content[type] = media;
  }
  const share = (name: string, body: JsonSchema): JsonSchema => ({
    $ref: components.add({ name, isDeclared: false, traits: [], notes: {}, write: () => body }),
  });
  const notes = [options.description ?? layout.root.options.description, matrixNote(layout)];
  return {
    description: notes.filter(Boolean).join("\n\n"),
    parameters: parametersOf(layout, writer).flatMap((parameter) => flatParameters(parameter, components)),
    requestBody,
    responses: responsesOf(layout, options, share),
  };
}

/** Each parameter once. Every handler lists the names in the path, as plain text if it does not read them. */
function joinedParameters(all: readonly Parameter[]): Parameter[] {
  const byKey = new Map<string, Parameter>();
  for (const parameter of all) {
    const known = byKey.get(keyOf(parameter));
    const isUnread = parameter.in === "path" && JSON.stringify(parameter.schema) === '{"type":"string"}';
    const required = parameter.required || known?.required === true;
    byKey.set(keyOf(parameter), { ...(isUnread && known ? known : parameter), required });
  }
  return [...byKey.values()];
}

/** A body that every handler takes. */
function joinedBody(bodies: readonly RequestBody[]): RequestBody | undefined {
  const last = bodies.at(-1);
  if (last === undefined) return undefined;
  const content = Object.entries(last.content).map(([type, media]) => {
    return [
      type,
      { ...media, schema: allOf(bodies.flatMap(({ content: { [type]: own } }) => (own ? [own.schema] : []))) },
    ];
  });
  return { required: bodies.some(({ required }) => required), content: Object.fromEntries(content) };
}

/** A status that several give, as the handler and a factory may a 404, has the body of either. */
function joinedResponses(all: readonly Responses[]): Responses {
  const joined: Responses = {};
  for (const [status, response] of all.flatMap((responses) => Object.entries(responses))) {
    const content: Content = { ...joined[status]?.content };
    for (const [type, { schema }] of Object.entries(response.content ?? {})) {
      const known = content[type]?.schema;
      content[type] = { schema: known ? anyOf([known, schema]) : schema };
    }
    joined[status] = { description: response.description, ...(Object.keys(content).length > 0 && { content }) };
  }
  return joined;
}

/** The operation of a route. What is `undefined` in it is left out when the document is copied. */
export function operationOf({ route, endpoints }: Entry, sharing: Sharing): Operation {
  const bindings = endpoints.map((endpoint) => bindingOf(endpoint, route, sharing));
  const replies = endpoints.map((endpoint) => repliesOf(endpoint, route, sharing));
  const isDeclared = endpoints.some(({ options }) => options.responses);
  const last = <Name extends keyof AnyOptions<never>>(name: Name): AnyOptions<never>[Name] =>
    endpoints.findLast(({ options }) => options[name] !== undefined)?.options[name];
  return {
    summary: last("summary"),
    description: bindings.findLast(({ description }) => description)?.description,
    operationId: last("operationId"),
    tags: last("tags")?.slice(),
    deprecated: last("deprecated"),
    security: last("security")?.map((one) =>
      Object.fromEntries(Object.entries(one).map(([name, scopes]) => [name, [...scopes]])),
    ),
    parameters: joinedParameters(bindings.flatMap(({ parameters }) => parameters)),
    requestBody: joinedBody(bindings.flatMap(({ requestBody }) => requestBody ?? [])),
    responses: joinedResponses([
      isDeclared ? {} : { "2XX": { description: "Success" } },
      ...replies,
      ...bindings.map(({ responses }) => responses),
    ]),
  };
}
