/** JSON as people write it by hand. */

const text = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"?`;
const comment = String.raw`\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)`;
const singleQuoted = String.raw`'[^'\\\n]*(?:\\.[^'\\\n]*)*'`;

const blank = (token: string): string => token.replace(/[^\n]/g, ' ');

/** Blanks out comments and trailing commas. All else keeps its line and column, for messages. */
export const withoutCommentsAndCommas = (json: string): string =>
  json
    .replace(new RegExp(`${text}|${comment}`, 'g'), (token) =>
      token.startsWith('"') || (token.startsWith('/*') && !token.endsWith('*/')) ? token : blank(token),
    )
    .replace(new RegExp(`${text}|[[{,]\\s*,|,(?=\\s*[\\]}])`, 'g'), (token) => (token === ',' ? ' ' : token));

/** Puts JSON5's bare keys and single-quoted strings in double quotes. Its other forms stay errors. */
export const withDoubleQuotes = (json5: string): string =>
  json5.replace(
    new RegExp(`${text}|${comment}|${singleQuoted}|[\\w$]+(\\s*:)?`, 'g'),
    (token, colon?: string) => {
      if (colon) return `"${token.slice(0, -colon.length)}"${colon}`;
      if (!token.startsWith("'")) return token;
      const requoted = token
        .slice(1, -1)
        .replace(/\\.|"/g, (each) => ({ "\\'": "'", '"': '\\"' })[each] ?? each);
      return `"${requoted}"`;
    },
  );
