const LAST_RUN = /^(.*?)(\d+|[A-Z]+|[a-z]+)([^A-Za-z\d]*)$/s;

export function endsInNumber(name: string): boolean {
  return /\d\}?$/.test(name);
}

/** Steps a name's last digits or letters: `D9` to `D10`, `A07` to `A08`, `B3ZZ` to `B3AAA`. */
export function countUp(name: string, step: number): string {
  const [, stem = "", run, tail = ""] = LAST_RUN.exec(name) ?? [];
  if (run === undefined || run.length > 9) return name;
  if (/\d/.test(run)) {
    const width = run.startsWith("0") ? run.length : 0;
    return stem + String(Math.max(0, Number(run) + step)).padStart(width, "0") + tail;
  }
  const first = (run === run.toUpperCase() ? "A" : "a").charCodeAt(0);
  const place = [...run].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - first + 1, 0);
  let letters = "";
  for (let rest = Math.max(1, place + step); rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(first + ((rest - 1) % 26)) + letters;
  }
  return stem + letters + tail;
}
