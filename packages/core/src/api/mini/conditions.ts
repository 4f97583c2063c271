import { checkConditions } from "../../features/conditions/dependencies.ts";
import { conditionOf } from "../../features/conditions/parse.ts";
import { conditions as conditionStage } from "../../features/conditions/stage.ts";
import { beanConditions } from "../../types/bean/conditions.ts";
import { extra, type Extra } from "./wiring.ts";

/** For `use`: Jexl, which `when`, `mandatoryIf` and `expressions` are written in. */
export const conditions: Extra = extra({
  conditions: { stage: conditionStage, wiring: { beanConditions, conditionOf, checkConditions } },
});
