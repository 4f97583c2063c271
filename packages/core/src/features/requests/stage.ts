/**
 * The feature that reads `sources(…)`. It only gathers what was sent for each member from the right part. The members
 * are then bound by the same code, generated or not, as for any other input.
 */
import { isPlain } from "@parambind/expressions/internal";
import { childOf, descend, isGroup } from "../../input/sent.ts";
import { isSources } from "../../input/sources.ts";
import { hasParams, type BeanType } from "../../model/definition.ts";
import { once } from "../../model/once.ts";
import { findMember, NotAGroup } from "../../runtime/bean/find.ts";
import type { BeanPlan, Lookup, MemberPlan } from "../../runtime/bean/plan.ts";
import type { Start } from "../../runtime/binder.ts";
import { NOTHING, ReadOtherwise } from "../../runtime/empty.ts";
import type { Node } from "../../runtime/node.ts";
import { Missing } from "../../runtime/outcome.ts";
import { OUTSIDE, type Place } from "../../runtime/place.ts";
import { PARSED_FORM, type ReadMode } from "../../runtime/read-mode.ts";
import type { Run } from "../../runtime/run.ts";
import { rejectsUnknown } from "../../runtime/shapes.ts";
import type { Feature, Walker } from "../../runtime/walker.ts";
import { RequestInput } from "./request.ts";
import { isOutsideBody, useOfBody, type Content } from "./sources.ts";

function requestOf({ origin }: Run): RequestInput {
  // No other feature sets an origin, and a lookup is asked only when there is one.
  return origin as RequestInput;
}

/** Whether a bean reads the top level for the root: it is the root, or a variant or a choice of it. */
function isRootBean({ inherited, isInline }: Node): boolean {
  return inherited.top && inherited.role !== "member" && !isInline;
}

function hasOwnSource(param: Node): boolean {
  return param.source !== undefined || isOutsideBody(param);
}

/** Whether a bean that is read outside the body is bound: something was sent for it, or it is mandatory. */
function isCalledFor(bean: Node, at: Place, request: RequestInput): boolean {
  const here = at.enter(bean);
  return (bean.is("bean") ? bean.params() : []).some((param) => {
    if (bean.options.mandatory && !param.partial) return true;
    if (!param.source) return isCalledFor(param, here, request);
    return request.take(param, here, (group) => descend(group, param.steps)) !== undefined;
  });
}

/** Gives what was sent for one member. */
type Finder = (sent: unknown, here: Place, run: Run) => unknown;

function finderOf(member: MemberPlan, plan: BeanPlan): Finder {
  const { node, steps } = member;
  const inGroup: Finder = (group, here, run) => findMember(group, member, plan, here, run);
  const inSources: Finder = (_sent, here, run) => requestOf(run).take(node, here, (group) => inGroup(group, here, run));
  // Most params have no source and are not in the path, which leaves the content: what a bean at the top is handed.
  const inPathOrContent: Finder = (sent, here, run) =>
    childOf(requestOf(run).part("path"), steps[0] ?? "") === undefined
      ? findMember(sent, member, plan, here, run)
      : inSources(sent, here, run);
  if (node.isInline) return inGroup;
  const find = node.source !== undefined ? inSources : node.inherited.top ? inPathOrContent : inGroup;
  if (!isOutsideBody(node)) return find;
  return (sent, here, run) => {
    const own = find(sent, here, run);
    return own === undefined && isCalledFor(node, here, requestOf(run)) ? NOTHING : own;
  };
}

/** What was sent for a param, to be bound in the mode of the part that it came from. */
class FromOtherPart extends ReadOtherwise {
  constructor(
    private readonly sent: unknown,
    private readonly read: ReadMode | undefined,
    private readonly walker: Walker,
  ) {
    super();
  }

  bind(node: Node, at: Place, run: Run): unknown {
    const outcome = this.walker.binderOf(inMode(node, this.read))(this.sent, at, run);
    // It is bound again once its `mandatoryIf` is decided.
    return outcome instanceof Missing ? new Missing(this) : outcome;
  }
}

const twinsOf = once((_node: Node) => new Map<ReadMode | undefined, Node>());

function inMode(node: Node, read: ReadMode | undefined): Node {
  const twins = twinsOf(node);
  const twin = twins.get(read) ?? node.inheriting({ read });
  twins.set(read, twin);
  return twin;
}

/** A call's `read` is about the body. Every other part of a request is text. */
function inModeOfPart(node: Node, find: Finder, walker: Walker): Finder {
  const { read, top } = node.inherited;
  if (read === undefined || node.isInline || (node.source === undefined && !top)) return find;
  return (sent, here, run) => {
    const found = find(sent, here, run);
    const request = requestOf(run);
    const wanted = request.sourceAt(node, here) === "body" ? request.mode : PARSED_FORM;
    return wanted === read || found instanceof NotAGroup ? found : new FromOtherPart(found, wanted, walker);
  };
}

function lookupOf(plan: BeanPlan, walker: Walker): Lookup {
  const { node, members } = plan;
  const finders = members.map((member) => inModeOfPart(member.node, finderOf(member, plan), walker));
  const use = isRootBean(node) ? useOfBody(node) : undefined;
  const checked: readonly Content[] = use === "whole" ? ["query"] : ["query", "body"];
  const hasSources = members.some((member) => hasOwnSource(member.node));
  return {
    appliesTo: (run) => run.origin !== undefined && (hasSources || !requestOf(run).isAllContent),
    // A body whose names no param reads may be anything.
    groupOf: (sent) => (use !== undefined && use !== "names" && !isGroup(sent) ? NOTHING : sent),
    find: (sent, here, run) => finders.map((find) => find(sent, here, run)),
    ...(use && { groupsToCheck: (run) => checked.map((source) => [requestOf(run).part(source), source]) }),
  };
}

/** Whether a root needs nothing of a request but its content, unless the path has params. */
function readsOnlyContent(root: Node): boolean {
  const readsNames = (bean: Node<BeanType>): boolean =>
    useOfBody(bean) === "names" && !rejectsUnknown(bean.definition, undefined) && !bean.params().some(hasOwnSource);
  return hasParams(root) && root.source === undefined && root.beans().every(readsNames);
}

function isEmpty(path: unknown): boolean {
  return path == null || (isPlain(path) && Object.keys(path).length === 0);
}

/** The stage of a bean that is read at the top level, or that has a param with a source of its own. */
export const requests: Feature = {
  isUsedBy: (bean) => isRootBean(bean) || bean.members().some((member) => member.inherited.top || hasOwnSource(member)),
  addTo(plan, walker) {
    plan.lookup = lookupOf(plan, walker);
  },
  startOf(root, reader, usual, walker) {
    const needsOnlyContent = readsOnlyContent(root);
    const { read } = root.inherited;
    let startContent: Start | undefined;
    return (input, run) => {
      if (run.origin !== undefined || !isSources(input)) return usual(input, run);
      const { parts } = input;
      const request = (run.origin = new RequestInput(parts, reader, run.settings.limits, read));
      request.isAllContent = needsOnlyContent && isEmpty(parts.path);
      // With no body to apply to, `read` changes nothing.
      if (read && !read.isBuilt && (parts.body == null || request.whole(root) !== request.part("body")))
        return walker.binderOf(inMode(root, PARSED_FORM))(request.whole(root), OUTSIDE, run);
      if (!request.isAllContent) return walker.binderOf(root)(request.whole(root), OUTSIDE, run);
      return (startContent ??= walker.startOf(root.written))(parts[request.content], run);
    };
  },
};
