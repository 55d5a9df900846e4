// How each part of Sluice is bundled. Every library ends up in dist/, so only protoc and the keychain's native code are installed with it.
import react from '@vitejs/plugin-react';
import { join, relative, sep } from 'node:path';
import { build } from 'vite';
import { licenceList } from './licences.js';
import { metaSchemas } from './meta-schemas.js';
import { root } from './root.js';

/**
 * Node takes over a millisecond to load a module, however small. Left alone, the code that most commands and workers
 * share would make a hundred of them. A group takes along what it imports, unless an earlier group has it.
 */
const chunkGroups = Object.entries({
  start:
    'shared/(failure|text/wording|broker/broker-state|exchange/export-formats)|electron/(files/failure|install/paths|user/user-folder)|cli/output',
  drafts:
    'shared/(problem|derived|(check(?!/vocabulary)|engine|json|mqtt|policy|testing|text|tracing|workspace|xml)/|schema/(bundle|json-schema/))',
  bodies: 'shared/dialects/',
  decoding: 'electron/files/(decode|stream-text)',
  workspace: 'electron/workspace/(store|environment)',
  connections: 'electron/brokers/resolve',
  publishing: '(shared|electron)/publish/',
  brokers: 'electron/brokers/link',
}).map(([name, start]) => ({
  name,
  test: (/** @type {string} */ id) => new RegExp(`^(${start})`).test(relative(root, id).replaceAll(sep, '/')),
}));

/**
 * @param {Record<string, string>} input Entry files by output name.
 * @param {string} outDir
 * @param {'es' | 'cjs'} format
 */
export function bundleForNode(input, outDir, format = 'es') {
  const extension = format === 'es' ? 'js' : 'cjs';
  return build({
    root,
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [metaSchemas],
    // Prefer ES builds: some libraries' CommonJS builds load their own files in ways no bundler can follow.
    ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
    build: {
      ssr: true,
      target: 'node20',
      outDir,
      emptyOutDir: format === 'es',
      license: format === 'es' && { fileName: licenceList },
      rolldownOptions: {
        input,
        external: ['electron', 'bufferutil', 'utf-8-validate'],
        output: {
          format,
          entryFileNames: `[name].${extension}`,
          chunkFileNames: 'chunks/[name]-[hash].js',
          ...(format === 'es' && { codeSplitting: { groups: chunkGroups } }),
        },
      },
    },
  });
}

export async function bundleMainProcess() {
  await bundleForNode(
    {
      cli: 'cli/main.ts',
      worker: 'electron/runtime/worker.ts',
      sandbox: 'electron/sandbox/worker.ts',
      traffic: 'electron/traffic/worker.ts',
      discovery: 'electron/discovery/worker.ts',
      tls: 'electron/brokers/tls/worker.ts',
      main: 'electron/shell/main.ts',
    },
    'dist/node',
  );
  // A sandboxed preload cannot be an ES module.
  await bundleForNode({ preload: 'electron/shell/preload.ts' }, 'dist/node', 'cjs');
}

/** Sluice starts its own worker for scripts, so Monaco's fallback would only be a second copy of TypeScript. */
const withoutStockScriptWorker = {
  name: 'without-stock-script-worker',
  enforce: /** @type {const} */ ('pre'),
  transform: {
    filter: { id: /typescript\/workerManager\.js$/ },
    handler: (/** @type {string} */ code) => code.replace(/createWorker: .*/, ''),
  },
};

/**
 * Has V8 compile the first bundle whole while it streams in, not function by function during the first render.
 * @type {import('vite').Plugin}
 */
const compileEagerly = {
  name: 'compile-eagerly',
  generateBundle: {
    // The comment counts only on the first line.
    order: 'post',
    handler(_options, bundle) {
      for (const file of Object.values(bundle))
        if (file.type === 'chunk' && file.isEntry) file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
    },
  },
};

/**
 * What the build and the dev server have in common.
 * @returns {import('vite').InlineConfig}
 */
export const rendererConfig = () => ({
  root: join(root, 'renderer'),
  configFile: false,
  plugins: [react(), withoutStockScriptWorker, compileEagerly],
  worker: { format: 'es' },
});

export function bundleRenderer() {
  return build({
    ...rendererConfig(),
    logLevel: 'warn',
    build: {
      outDir: join(root, 'dist/renderer'),
      emptyOutDir: true,
      license: { fileName: licenceList },
      // Fonts as data: URLs would need a looser content security policy.
      assetsInlineLimit: 0,
      // Monaco is large, but loads from disk and only when an editor opens.
      chunkSizeWarningLimit: 8000,
      reportCompressedSize: false,
      rolldownOptions: {
        // Libraries' "use client" and the like mean nothing in this bundle.
        onLog: (level, log, show) => (log.code === 'MODULE_LEVEL_DIRECTIVE' ? undefined : show(level, log)),
      },
    },
  });
}
