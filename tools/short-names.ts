/** Shortens the names of the engine's own properties, which a user's minifier has to leave as they are. */
import type { Rolldown } from "tsdown";
import { edited, nodesIn, type Syntax } from "./syntax.ts";

/** None of these may be part of the public API, of the platform, or of what another build reads in a definition. */
const INTERNAL = `
  adapt addCall addTo admits appends appliesTo around assemble assembleView assemblerOf attempt attemptLater attribute
  beanConditions bindAbsent bindDeclared bindSent binder binderOf boundAs bounds branch branchAt byName caught
  checkAfter checkConditions checkDepth checkFrom checked checkedTypes checks conditionOf containerFor convertJson
  convertLong convertMore declared decoded define deliver diagnose directKeys doubleOf dropsBlank encoded endsBefore
  enter errorList errorOf errorOn explain failed features figure firstRound follower fromTransform generates groupOf
  groupsToCheck grow hasCodeFailed hasEnded hasError hasFailedCheck hasFailedMember hasHooks hasMore hasRoomFor
  hasStoppedAt hasTransient hasTypeValidator here holder holders holds indexes inherited inner insert inside inspector
  instance isAsync isBuilt isConditional isDirect isFactory isFull isInline isMerged isOpen isPartialIn isPatchIn
  isTrial isTruncated isTyped isUntouched isUpdate isUsedBy keepsBlank keepsUnknown known lacksOriginal lastWins leave
  lenience level listen listener localNotation lookup loose makeBinder makeStart malformed mayBeMandatory members most
  named nearestOriginal node ofBlank onlyIndexes onlyStep order origin outwards overlaps ownMembers passed pathFor
  picksVariant plan planOf positions previous proceed queue reader receiverFor refuse refusesBlank rejectsUnknown
  remains resolveBy role rollBack runHooks runsValidators scanRecord schedule seen selection settings settle shape
  shared show slot slotOf slots sourceAt sourceOfName spellings standardOf startOf step stepOf steps structure
  takesMore tooFew tooMany trace transaction unknownKeys unset update userCode validators view viewOf views waitFor
  wasDirect whole wiring withViews wording words written
`
  .trim()
  .split(/\s+/);

/** What short names are made of. */
export const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const SHORT = ["$", "_", "$$", "$_"].flatMap((prefix) => LETTERS.map((letter) => prefix + letter));

/** The code, with each property that is in `renamed` under its new name. `nodes` are the code's. */
export function withRenamed(
  code: string,
  nodes: readonly Syntax[],
  renamed: ReadonlyMap<string, string | undefined>,
): string {
  const names = new Map<Syntax, string>();
  for (const { key, property, computed, shorthand } of nodes) {
    const name = key ?? property;
    const short = !computed && name?.type === "Identifier" && renamed.get(name.name ?? "");
    if (name && short) names.set(name, shorthand ? `${short}: ${name.name}` : short);
  }
  return edited(code, [...names.keys()], (text, name) => names.get(name) ?? text);
}

/** The plugin, for the entry's own file. A name that is also a string there, as in `"steps" in value`, stays. */
export const shortNames: Rolldown.Plugin = {
  name: "short-names",
  renderChunk(code, { isEntry }) {
    if (!isEntry) return undefined;
    const nodes = nodesIn(this.parse(code));
    const strings = new Set(nodes.map(({ value }) => value));
    const uses = new Map<string | undefined, number>();
    for (const { name } of nodes) uses.set(name, (uses.get(name) ?? 0) + 1);
    // The commonest get the shortest names.
    const names = INTERNAL.filter((name) => !strings.has(name)).sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0));
    const renamed = new Map(names.map((name, at) => [name, SHORT[at]]));
    return withRenamed(code, nodes, renamed);
  },
};
