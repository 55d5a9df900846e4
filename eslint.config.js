import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const tests = ['**/*.{test,conformance,interop,release}.{ts,tsx}', 'e2e/**', 'test-support/**'];

const folder = (name) => ({
  regex: `^(\\.\\./)+${name}/`,
  message: `Imports point one way, and ${name}/ is not on it: see docs/architecture.md.`,
});
const electron = { regex: '^electron($|/)', message: 'Only electron/shell/ may import Electron.' };
const node = {
  regex: `^(node:.*|${builtinModules.join('|')}|mqtt|ws)$`,
  message: 'Files and sockets belong to the main process.',
};
const react = { regex: '^(react|react-dom|zustand|@mantine)($|/)', message: 'Views belong in renderer/.' };
const shell = { regex: '^(\\.\\./)+(electron/)?shell/', message: 'Nothing imports the shell.' };

const boundary = (files, patterns) => ({
  files,
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['dist', 'out', '.cache', 'test-results', 'examples', '**/fixtures']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['{shared,electron,cli,renderer,bench}/**/*.{ts,tsx}'],
    ignores: tests,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{shared,electron,cli,renderer}/**/*.{ts,tsx}'],
    ignores: [...tests, 'shared/dialects/**', 'electron/brokers/{data-hub,maps}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          // Copying it into a `product` field, as the JSON output does, decides nothing.
          selector:
            'MemberExpression[property.name="product"]:not(Property[key.name="product"] > *), ObjectPattern > Property[key.name="product"]',
          message: 'Ask the dialect, not which product it is: see shared/dialects/dialect.ts.',
        },
      ],
    },
  },
  { files: ['renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  boundary(['shared/**'], [folder('electron'), folder('cli'), folder('renderer'), electron, node, react]),
  boundary(['renderer/**'], [folder('electron'), folder('cli'), electron, node]),
  boundary(['cli/**'], [folder('renderer'), shell, electron, react]),
  boundary(['electron/**'], [folder('renderer'), folder('cli'), shell, electron, react]),
  boundary(['electron/shell/**'], [folder('renderer'), folder('cli'), react]),
);
