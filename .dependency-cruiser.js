// The layers of docs/architecture.md, which `npm run lint` enforces. Type-only imports count too.

/** In each top folder, a folder or file imports only from the rows above its own. */
const layers = {
  shared: [
    'text settings derived.ts failure.ts migration.ts pushed.ts',
    'json mqtt regex',
    'policy xml yaml merge problem.ts',
    'schema tracing',
    'workspace',
    'environments',
    'engine devices broker',
    'asyncapi capture dialects testing',
    'replay sparkplug',
    'check discovery traces traffic',
    'exchange publish',
    'shadow',
    'api',
  ],
  electron: [
    'files',
    'capture user install network templates git',
    'workspace audit workers',
    'brokers formats',
    'scripts',
    'simulation',
    'discovery messaging sandbox tracing schemas',
    'runtime devices broker-test',
    'publish exchange',
    'traffic',
    'host',
    'shell',
  ],
  renderer: ['ui', 'host', 'workspace code-editor', 'frame', 'features', 'features.ts app.tsx', 'main.tsx'],
};

const anyOf = (top, names) => `^${top}/(${names.join('|').replaceAll('.', '\\.')})(/|$)`;

const layerRules = Object.entries(layers).flatMap(([top, lines]) => {
  const rows = lines.map((line) => line.split(' '));
  return [
    ...rows.flatMap((row, index) =>
      row.map((name) => ({
        name: 'layers',
        comment: `${top}/${name} may import only from the rows above it in .dependency-cruiser.js.`,
        from: { path: anyOf(top, [name]) },
        to: { path: `^${top}/`, pathNot: anyOf(top, [name, ...rows.slice(0, index).flat()]) },
      })),
    ),
    {
      name: 'no-layer',
      comment: 'A new folder needs a row in .dependency-cruiser.js.',
      from: { path: `^${top}/`, pathNot: anyOf(top, rows.flat()) },
      to: {},
    },
  ];
});

export default {
  forbidden: [
    ...layerRules,
    {
      name: 'feature-index',
      comment: 'A feature is reached only through its index.ts.',
      from: { path: '^renderer/(features/[^/]+/|[^/]+$)' },
      to: { path: '^renderer/features/', pathNot: ['^renderer/$1', '^renderer/features/[^/]+/index\\.ts$'] },
    },
    {
      name: 'no-folder-cycle',
      comment: 'Folders, and so features, never import each other in a circle.',
      scope: 'folder',
      from: {},
      to: { circular: true },
    },
    { name: 'no-file-cycle', from: {}, to: { circular: true } },
  ].map((rule) => ({ severity: 'error', ...rule })),
  options: {
    includeOnly: '^(shared|electron|cli|renderer)/',
    exclude: '\\.(test|interop|conformance)\\.tsx?$|/fixtures/',
    tsPreCompilationDeps: true,
  },
};
