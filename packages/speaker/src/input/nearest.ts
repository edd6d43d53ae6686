/** The candidate that takes the fewest edits, ignoring case, hyphens and underscores. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const plain = (text: string): string => text.slice(0, 80).toLowerCase().replace(/[-_ ]/g, "");
  const typed = plain(word);
  const costs = candidates.map(plain).map((candidate) => {
    // `maxPrefix` is nearer to `maxPrefixes`, and `hold` to `holdTime`, than edits alone would say.
    const isPart = candidate.includes(typed) || typed.includes(candidate);
    return editDistance(typed, candidate) / Math.max(typed.length, candidate.length) / (isPart ? 2 : 1);
  });
  return candidates[costs.indexOf(Math.min(...costs))];
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_cell, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const cells = [row];
    for (let column = 1; column <= b.length; column++) {
      const replace = above[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      cells.push(Math.min(replace, above[column] + 1, cells[column - 1] + 1));
    }
    above = cells;
  }
  return above[b.length];
}
