/**
 * True in the small build, which is what a browser gets of `parambind/mini`. A bundler drops the other branch.
 * See `tools/small-build.ts`.
 */
export const IS_SMALL: boolean = false;
