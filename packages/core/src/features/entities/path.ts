/** Where a stored object is, such as `rows[0].address`. */

/** Only an error needs the text, so it is not worked out before. */
export type Path = () => string;

/** `name` under the object at `path`. */
export function pathTo(path: Path, name: string): Path {
  return () => {
    const outer = path();
    return outer === "" ? name : `${outer}.${name}`;
  };
}
