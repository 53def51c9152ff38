/** `*` is any text and `?` any character. Unlike a regular expression, no pattern takes long. */
export function matchesWildcard(pattern: string, name: string): boolean {
  let next = 0;
  let star = -1;
  let resume = 0;
  for (let at = 0; at < name.length; ) {
    if (pattern[next] === "*") {
      star = next++;
      resume = at;
    } else if (pattern[next] === "?" || pattern[next] === name[at]) {
      next++;
      at++;
    } else if (star >= 0) {
      next = star + 1;
      at = ++resume;
    } else {
      return false;
    }
  }
  return /^\**$/.test(pattern.slice(next));
}

export function matchesInAnyCase(pattern: string, name: string): boolean {
  return matchesWildcard(pattern.toLowerCase(), name.toLowerCase());
}
