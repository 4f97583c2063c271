/** Jexl: `when`, `mandatoryIf` and `expressions`. */
export { conditionOf } from "../features/conditions/parse.ts";
export { conditions } from "../features/conditions/stage.ts";
