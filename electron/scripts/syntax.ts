import { parse, type AnyNode, type Program } from 'acorn';
import { SourceFault, type Finding } from '../formats/source-fault';

/** What can be told of a script without running it. */

function parseScript(text: string): Program {
  try {
    return parse(text, { ecmaVersion: 2024, sourceType: 'script', locations: true });
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    const cause = message.includes('sourceType: module')
      ? 'A script cannot import or export'
      : message.replace(/ \(\d+:\d+\)$/, '');
    throw new SourceFault([
      {
        code: 'invalid-script',
        message: `${cause}.`,
        ...(loc && { line: loc.line, column: loc.column + 1 }),
      },
    ]);
  }
}

function nodesOf(program: Program): AnyNode[] {
  const nodes: AnyNode[] = [program];
  for (const node of nodes) {
    for (const value of Object.values(node).flat() as unknown[]) {
      if (typeof value === 'object' && value !== null && 'type' in value && 'start' in value)
        nodes.push(value as AnyNode);
    }
  }
  return nodes;
}

/** The global in which a prepared script notes the line of each `throw`. */
export const throwLineName = '__sluiceThrowLine';

/** The global that a prepared script gives each error that it catches. See shims/errors.ts. */
export const caughtName = '__sluiceCaught';

type Insertion = [at: number, text: string];

function insertionsAt(node: AnyNode): Insertion[] {
  // Only an Error knows where it was made, and scripts also throw strings.
  if (node.type === 'ThrowStatement')
    return [[node.start + 'throw'.length, ` ${throwLineName} = ${node.loc?.start.line}, `]];
  if (node.type !== 'CatchClause') return [];
  const { param, body } = node;
  if (!param)
    return [
      [body.start, '(__sluiceError)'],
      [body.start + 1, `${caughtName}(__sluiceError);`],
    ];
  if (param.type === 'Identifier') return [[body.start + 1, `${caughtName}(${param.name});`]];
  return [
    [param.start, '__sluiceError) { let '],
    [param.end, ` = ${caughtName}(__sluiceError`],
    [body.start, ';'],
    [body.end, '}'],
  ];
}

/** The same script on the same lines, with its throws and catches made known. */
export function prepareScript(text: string): string {
  const insertions = nodesOf(parseScript(text)).flatMap(insertionsAt);
  let prepared = '';
  let from = 0;
  for (const [at, inserted] of insertions.sort(([a], [b]) => a - b)) {
    prepared += text.slice(from, at) + inserted;
    from = at;
  }
  return prepared + text.slice(from);
}

/** A broker may run a script in many engines at once and restart them, so a global keeps nothing reliably. */
export function globalsThatChange(text: string): Finding[] {
  const program = parseScript(text);
  const nodes = nodesOf(program);
  const rootOf = (node: AnyNode): AnyNode => (node.type === 'MemberExpression' ? rootOf(node.object) : node);
  const init = program.body.find((node) => node.type === 'FunctionDeclaration' && node.id.name === 'init');
  const functions = nodes.filter((node) => node.type.includes('Function') && node !== init);
  const changed = new Set<string>();
  const declared = new Map<string, number>();
  for (const node of nodes) {
    const names = node.type === 'VariableDeclarator' ? [node.id] : 'params' in node ? node.params : [];
    for (const name of names)
      if (name.type === 'Identifier') declared.set(name.name, (declared.get(name.name) ?? 0) + 1);
    const target =
      node.type === 'AssignmentExpression'
        ? node.left
        : node.type === 'UpdateExpression'
          ? node.argument
          : undefined;
    const root = target && rootOf(target);
    if (root?.type !== 'Identifier' || changed.has(root.name)) continue;
    if (functions.some(({ start, end }) => start < node.start && node.end <= end)) changed.add(root.name);
  }
  const globals = program.body.flatMap((node) =>
    node.type === 'VariableDeclaration' ? node.declarations : [],
  );
  // A name that is declared twice may be the local one where it changes.
  return globals.flatMap(({ id }) =>
    id.type === 'Identifier' && changed.has(id.name) && declared.get(id.name) === 1
      ? {
          severity: 'warning',
          code: 'mutable-global',
          message: `"${id.name}" is a global that changes. A broker may reset it or keep several copies. Use a client connection state.`,
          line: id.loc?.start.line,
          column: (id.loc?.start.column ?? 0) + 1,
        }
      : [],
  );
}
