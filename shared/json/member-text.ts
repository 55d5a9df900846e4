/** A string, or one of the characters that give JSON its structure. */
export const jsonTokens = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]/g;

/**
 * The text of an object's member exactly as it is written: parsing and writing it again would round long numbers,
 * and turn 21.0 into 21. `json` must be valid. Of two equal keys the last counts.
 */
export function memberText(json: string, name: string): string | undefined {
  let [depth, start, key] = [0, -1, ''];
  let found: string | undefined;
  for (const { 0: token, index } of json.matchAll(jsonTokens)) {
    if (depth === 1 && start !== -1 && (token === ',' || token === '}')) {
      found = json.slice(start, index).trim();
      start = -1;
    }
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    else if (depth > 1) continue;
    else if (token !== ':') key = token;
    else if (JSON.parse(key) === name) start = index + 1;
  }
  return found;
}

/** Every string of a JSON text, keys too, in order. */
export const stringsIn = (json: string): string[] =>
  (json.match(jsonTokens) ?? []).flatMap((token) =>
    token.startsWith('"') ? (JSON.parse(token) as string) : [],
  );
