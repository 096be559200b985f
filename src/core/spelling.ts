function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/** "; did you mean NAME?" for the known name nearest to a mistyped one, or "" when none is near. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  let nearest = "";
  let least = typed.length <= 3 ? 2 : 3;
  for (const name of known) {
    if (Math.abs(name.length - typed.length) >= least) continue;
    const distance = editDistance(typed.toLowerCase(), name.toLowerCase());
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest && `; did you mean ${nearest}?`;
}

/** "a", "a and b", "a, b and c". */
export function listed(words: readonly string[], conjunction: string = "and"): string {
  return words.length < 2
    ? words.join("")
    : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** Text short enough to quote in a message. */
export function abridged(text: string): string {
  return text.length <= 60 ? text : `${text.slice(0, 57)}...`;
}
