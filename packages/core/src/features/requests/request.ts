/** Input in several parts. */
import { asSegments } from "../../input/arrays.ts";
import { OPEN } from "../../input/branch.ts";
import { FlatReader } from "../../input/flat.ts";
import { PastLimit, type Limits } from "../../input/limits.ts";
import type { Layout } from "../../input/routes.ts";
import { descend } from "../../input/sent.ts";
import type { Parts } from "../../input/sources.ts";
import { hasParams } from "../../model/definition.ts";
import { failure, type Failure } from "../../model/failure.ts";
import type { Step } from "../../model/key-path.ts";
import { once } from "../../model/once.ts";
import { isContent, type Source } from "../../model/param-options.ts";
import { isBlank } from "../../model/values.ts";
import { MANDATORY } from "../../runtime/empty.ts";
import type { Node } from "../../runtime/node.ts";
import type { Place } from "../../runtime/place.ts";
import type { ReadMode } from "../../runtime/read-mode.ts";
import type { Origin } from "../../runtime/run.ts";
import { readerFor } from "../../runtime/shapes.ts";
import { sourcesOf, type Content } from "./sources.ts";

const BY_NAME: Layout = { shape: OPEN, keepsUnknown: true, literal: false };
const READERS = {
  path: new FlatReader(BY_NAME),
  matrix: new FlatReader(BY_NAME),
  cookie: new FlatReader(BY_NAME),
  header: new FlatReader(BY_NAME, (key) => key.toLowerCase()),
};

const SENT_IN_QUERY = failure("mandatory", {}, { variant: "query" });

const wholeBodyReader = once((node: Node) => readerFor(node.definition, node.inherited.unknown));
const headerSteps = once((node: Node) => node.steps.map((step) => step.toLowerCase()));

/** Where an error says that a param was missed. */
function sourceWhenAbsent(node: Node, content: Content): Source {
  return (node.source === undefined ? undefined : sourcesOf(node, content)[0]) ?? content;
}

/** Finds each param's value in the right part, and reads only the parts that are needed. */
export class RequestInput implements Origin {
  /** Where a param with no `source` is read, after the path. */
  declare readonly content: Content;
  /** Whether the root's params all come from the content, so that it can be bound like any other input. */
  declare isAllContent: boolean;
  /** How the body is read. */
  declare readonly mode: ReadMode | undefined;
  declare private readonly parts: Parts;
  declare private readonly reader: FlatReader;
  declare private readonly limits: Limits;
  /** The parts that have been read. */
  declare private read: { [Name in Source]?: unknown } | undefined;
  /** The source of each param that was looked for in several, or in one of its own. */
  declare private taken: Map<Node, Source> | undefined;
  declare private isQueryPastLimit: boolean;

  constructor(parts: Parts, reader: FlatReader, limits: Limits, mode: ReadMode | undefined) {
    this.content = parts.body == null ? "query" : "body";
    this.isAllContent = false;
    this.mode = mode;
    this.parts = parts;
    this.reader = reader;
    this.limits = limits;
    this.read = undefined;
    this.taken = undefined;
    this.isQueryPastLimit = false;
  }

  /** One part, with its flat keys put together. */
  part(source: Source): unknown {
    const { parts } = this;
    const read = (this.read ??= { path: undefined, query: undefined, header: undefined, body: undefined });
    // Each name is written out, since `parts[source]` would be a lookup for every param.
    switch (source) {
      case "path":
        return (read.path ??= this.scanned(parts.path, READERS.path));
      case "matrix":
        return (read.matrix ??= this.scanned(parts.matrix, READERS.matrix));
      case "query":
        return (read.query ??= this.scanned(parts.query, this.reader));
      case "header":
        return (read.header ??= this.scanned(parts.header, READERS.header));
      case "cookie":
        return (read.cookie ??= this.scanned(parts.cookie, READERS.cookie));
      case "body":
        return (read.body ??= this.mode?.isTyped ? (parts.body ?? undefined) : this.scanned(parts.body, this.reader));
    }
  }

  private scanned(part: unknown, reader: FlatReader): unknown {
    return part == null ? undefined : reader.read(part, this.limits);
  }

  /** What the root is given. A bean's `source` is its params' default, and another root's is where it is read whole. */
  whole(root: Node): unknown {
    const { source } = root;
    if (hasParams(root) || source === undefined || source === "wholeBody") return this.part(this.content);
    return sourcesOf(root, this.content).reduce<unknown>((found, one) => found ?? this.part(one), undefined);
  }

  /** What was sent for a param of the bean at `at`. `find` reads its name from a group. */
  take(node: Node, at: Place, find: (group: unknown) => unknown): unknown {
    const taken = (this.taken ??= new Map<Node, Source>());
    for (const source of sourcesOf(node, this.content)) {
      const sent = node.source === "wholeBody" ? this.wholeBody(node) : this.named(node, source, at, find);
      if (sent === undefined) continue;
      taken.set(node, source);
      return source === "path" && Array.isArray(sent) ? asSegments(sent) : sent;
    }
    taken.set(node, sourceWhenAbsent(node, this.content));
    return undefined;
  }

  sourceAt(node: Node | undefined, at: Place): Source | undefined {
    let order = node?.order;
    for (let place: Place | undefined = at; place && this.taken; order = place.order, place = place.parent) {
      // By position, since what is bound in a param's stead, such as the schema of a `p.json`, has another node.
      const member = order !== undefined && place.node?.is("bean") ? place.node.members()[order] : undefined;
      const source = member && this.taken.get(member);
      if (source) return source;
    }
    return at.depth + (node?.steps.length ?? 0) > 0 ? this.content : undefined;
  }

  sourceOfName(at: Place, steps: readonly Step[]): Source | undefined {
    const isNamed = (node: Node): boolean =>
      node.inherited.top && node.steps.every((step, depth) => step === String(steps[depth]));
    const param = at.depth === 0 && at.node?.is("bean") ? at.node.params().find(isNamed) : undefined;
    return param ? (this.taken?.get(param) ?? sourceWhenAbsent(param, this.content)) : this.sourceAt(undefined, at);
  }

  /** axios sends an empty form with `post("/x?id=1")`, and a body hides the query. */
  explain(reason: Failure, node: Node, at: Place): Failure {
    if (reason !== MANDATORY || this.content !== "body" || this.sourceAt(node, at) !== "body") return reason;
    if (node.source === "wholeBody" || sourcesOf(node, "body").includes("query")) return reason;
    const steps = [...at.steps().map(String), ...node.steps];
    const sent = descend(this.unreadQuery(), steps);
    return sent === undefined || isBlank(sent) ? reason : SENT_IN_QUERY;
  }

  /** The query, which does not end the call if it is past a limit, since no param is taken from it. */
  private unreadQuery(): unknown {
    try {
      return this.isQueryPastLimit ? undefined : this.part("query");
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      this.isQueryPastLimit = true;
      return undefined;
    }
  }

  private wholeBody(node: Node): unknown {
    if (this.mode?.isTyped) return this.parts.body;
    return wholeBodyReader(node).read(this.parts.body, this.limits);
  }

  private named(node: Node, source: Source, at: Place, find: (group: unknown) => unknown): unknown {
    const part = this.part(source);
    if (part === undefined) return undefined;
    if (source === "header") return descend(part, headerSteps(node));
    // The path, its matrix params and cookies have no nesting, so a param of a nested bean has its own name there.
    return find(at.depth === 0 || !isContent(source) ? part : descend(part, at.steps().map(String)));
  }
}
