/** The known name that `name` is most likely a slip for: a near spelling in any case, or else a prefix either way. */
export function likelyMeant(name: string, known: Iterable<string>): string | undefined {
  // Comparing takes quadratic time, and a name may come from a stranger.
  if (name.length > 100) return undefined;
  const typed = name.toLowerCase();
  const tolerance = typed.length < 3 ? 0 : typed.length < 6 ? 1 : 2;
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of known) {
    const spelled = candidate.toLowerCase();
    const isPrefix = typed !== "" && spelled !== "" && (spelled.startsWith(typed) || typed.startsWith(spelled));
    const gap = Math.abs(typed.length - spelled.length);
    if (!isPrefix && gap > tolerance) continue;
    const distance = isPrefix ? gap : editDistance(typed, spelled);
    if ((isPrefix || distance <= tolerance) && distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

// Swapping two neighbours counts as one edit, since it is one slip of the fingers.
function editDistance(a: string, b: string): number {
  const cell = (row: readonly number[], column: number): number => row[column] ?? Infinity;
  let earlier: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replaced = cell(previous, j) + (a[i] === b[j] ? 0 : 1);
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? cell(earlier, j - 1) + 1 : Infinity;
      row.push(Math.min(replaced, swapped, cell(previous, j + 1) + 1, cell(row, j) + 1));
    }
    [earlier, previous] = [previous, row];
  }
  return cell(previous, b.length);
}
