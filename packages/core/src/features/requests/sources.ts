/** Nested beans whose params each name a source of their own, and which a request's content so never mentions. */
import { descend } from "../../input/sent.ts";
import type { Node } from "../../runtime/node.ts";
import type { Place } from "../../runtime/place.ts";
import type { Request } from "./request.ts";

/** Whether a param is read outside the body, by its own `source` or by those of all that is in it. */
function isElsewhere(param: Node): boolean {
  return param.source ? ![param.source].flat().includes("body") : isHollow(param);
}

/** Whether a param is such a bean. */
export function isHollow(param: Node): boolean {
  if (!param.is("bean") || param.isInline) return false;
  const params = param.params();
  return params.length > 0 && params.every(isElsewhere);
}

/** Whether such a bean is bound: something was sent for it, or it is mandatory and `partial` does not excuse all of it. */
export function isCalledFor(bean: Node, at: Place, request: Request): boolean {
  const here = at.enter(bean);
  return (bean.is("bean") ? bean.params() : []).some((param) => {
    if (bean.options.mandatory && !param.partial) return true;
    if (!param.source) return isCalledFor(param, here, request);
    return request.take(param, here, (group) => descend(group, param.steps)) !== undefined;
  });
}
