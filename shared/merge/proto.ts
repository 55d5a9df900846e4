/** A broker holds Protobuf compiled, so its side has neither the draft's comments, nor its spacing and order. */

/** A line's tokens, without comments. */
export const protoCodeOf = (line: string): string =>
  (line.match(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\/.*|\/\*.*?\*\/|\w+|\S/g) ?? [])
    .filter((token) => !/^\/[/*]/.test(token))
    .join(' ');

interface Statement {
  line: string;
  /** What it declares, such as `enum Gear` or a field's name. */
  name: string;
  children: Statement[];
  end?: string;
}

const nameOf = (code: string): string => /^\w+ \w+(?= \{)|\w+(?= =)/.exec(code)?.[0] ?? code;

function statementsOf(text: string): Statement[] {
  const root: Statement = { line: '', name: '', children: [] };
  const open = [root];
  for (const line of text.split('\n')) {
    const [code, parent = root] = [protoCodeOf(line), open.at(-1)];
    if (code === '') continue;
    if (code.startsWith('}') && parent !== root) {
      parent.end = line;
      open.pop();
      continue;
    }
    const statement = { line, name: nameOf(code), children: [] };
    parent.children.push(statement);
    if (code.endsWith('{')) open.push(statement);
  }
  return root.children;
}

/** A descriptor keeps the order among its enums, among its messages and among its fields, but not between them. */
function arrange(printed: Statement[], written: Statement[]): string[] {
  const places = new Map(written.map(({ name }, at) => [name, at]));
  const lastPlace = new Map<string, number>();
  const placed = printed.map((statement) => {
    const group = /^(enum|message|service) /.exec(statement.name)?.[0] ?? '';
    const own = places.get(statement.name);
    const place = Math.max(
      own ?? -1,
      lastPlace.get(group) ?? (group && own === undefined ? written.length : -1),
    );
    lastPlace.set(group, place);
    return { ...statement, place, counterpart: written[own ?? -1] };
  });
  return placed
    .sort((a, b) => a.place - b.place)
    .flatMap(({ line, children, end, counterpart }) => [
      line,
      ...arrange(children, counterpart?.children ?? []),
      ...(end === undefined ? [] : [end]),
    ]);
}

/** `printed` has one statement a line, as a descriptor's text does. It comes back in the order of `written`. */
export const orderedLike = (printed: string, written: string): string =>
  `${arrange(statementsOf(printed), statementsOf(written)).join('\n')}\n`;
