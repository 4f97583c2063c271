/** Which build this is. A bundler drops the branches that are not taken. See `tools/only-binding.ts`. */

/** True in both builds for browsers: the small build of `parambind/mini`, and `parambind/browser`. */
export const IS_SMALL: boolean = false;

/**
 * True in `parambind/browser`, which runs only the browser's copy of a schema. The server has checked that, and it has
 * none of the application's code and no stored objects. Its input is a `FormData`, and no call waits or has limits.
 */
export const IS_COPY: boolean = false;
