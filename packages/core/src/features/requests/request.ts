import { OPEN } from "../../input/branch.ts";
import { FlatReader } from "../../input/flat.ts";
import type { Step } from "../../model/key-path.ts";
import type { Limits } from "../../input/limits.ts";
import type { Layout } from "../../input/routes.ts";
import { descend } from "../../input/sent.ts";
import type { Parts } from "../../input/sources.ts";
import { hasParams } from "../../model/definition.ts";
import type { Source } from "../../model/param-options.ts";
import type { Node } from "../../runtime/node.ts";
import type { Place } from "../../runtime/place.ts";
import { readerFor } from "../../runtime/shapes.ts";

const BY_NAME: Layout = { shape: OPEN, keepsUnknown: true, literal: false };
const READERS = {
  path: new FlatReader(BY_NAME),
  cookie: new FlatReader(BY_NAME),
  header: new FlatReader(BY_NAME, (key) => key.toLowerCase()),
};
const wholeBodyReaders = new WeakMap<Node, FlatReader>();

/** The `order`th param of the bean at a place. */
function memberAt({ node }: Place, order: number): Node | undefined {
  if (!node?.is("bean")) return undefined;
  const member = node.form.members[order];
  return member && node.member(member, order);
}

/** Input in several parts. It finds each param's value in the right one, and reads only the parts that are needed. */
export class Request {
  /** Where a param with no `source` is read, after the path. */
  readonly content: "body" | "query";
  private readonly read: { [Name in Source]?: unknown } = {};
  private readonly taken = new Map<Node, Source>();

  constructor(
    private readonly parts: Parts,
    private readonly reader: FlatReader,
    private readonly limits: Limits,
  ) {
    this.content = parts.body == null ? "query" : "body";
  }

  part(source: Source): unknown {
    const reader = source === "body" || source === "query" ? this.reader : READERS[source];
    const part = this.parts[source];
    return part == null ? undefined : (this.read[source] ??= reader.read(part, this.limits));
  }

  /** What the root is given. A bean's `source` is its params' default, and another root's is where it is read whole. */
  whole(root: Node): unknown {
    const { source } = root;
    if (hasParams(root) || source === undefined || source === "wholeBody") return this.part(this.content);
    return [source].flat().reduce<unknown>((found, one) => found ?? this.part(one), undefined);
  }

  /** The sources of a param, in order of preference. */
  private sourcesOf({ source }: Node): readonly Source[] {
    if (source === undefined) return ["path", this.content];
    return typeof source === "string" ? [source === "wholeBody" ? "body" : source] : source;
  }

  /** What was sent for a param of the bean at `at`. `find` reads its name from a group. */
  take(node: Node, at: Place, find: (group: unknown) => unknown): unknown {
    const sources = this.sourcesOf(node);
    for (const source of sources) {
      this.taken.set(node, source);
      const sent = node.source === "wholeBody" ? this.wholeBody(node) : this.named(node, source, at, find);
      if (sent !== undefined) return sent;
    }
    this.taken.set(node, (node.source === undefined ? undefined : sources[0]) ?? this.content);
    return undefined;
  }

  /** The source of an error at a param, if the param or one around it was taken from one. */
  sourceAt(node: Node | undefined, at: Place): Source | undefined {
    let order = node?.order;
    for (const place of at.outwards()) {
      // By position, since what is bound in a param's stead, such as the schema of a `p.json`, has another node.
      const member = order === undefined ? undefined : memberAt(place, order);
      const source = member && this.taken.get(member);
      if (source) return source;
      order = place.order;
    }
    return at.depth + (node?.steps.length ?? 0) > 0 ? this.content : undefined;
  }

  /** The same for the param that `steps` name in the bean at `at`. */
  sourceOfName(at: Place, steps: readonly Step[]): Source | undefined {
    const isNamed = ([node]: [Node, Source]): boolean =>
      node.position.top && at.depth === 0 && node.steps.every((step, depth) => step === String(steps[depth]));
    return [...this.taken].find(isNamed)?.[1] ?? this.sourceAt(undefined, at);
  }

  private wholeBody(node: Node): unknown {
    const reader = wholeBodyReaders.get(node) ?? readerFor(node.definition, node.position.unknown);
    wholeBodyReaders.set(node, reader);
    return reader.read(this.parts.body, this.limits);
  }

  private named(node: Node, source: Source, at: Place, find: (group: unknown) => unknown): unknown {
    const part = this.part(source);
    if (part === undefined) return undefined;
    if (source === "header")
      return descend(
        part,
        node.steps.map((step) => step.toLowerCase()),
      );
    // The path, headers and cookies have no nesting, so a param of a nested bean has its own name there.
    return find(
      at.depth === 0 || source === "path" || source === "cookie" ? part : descend(part, at.steps().map(String)),
    );
  }
}
