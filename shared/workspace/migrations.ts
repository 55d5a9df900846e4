import type { Migrations } from '../migration';

/** Each step gets the text of every file, by path. Format 1 is the only one so far. A new step needs a fixture of its format: see docs/workspace.md. */
export const workspaceMigrations: Migrations<Readonly<Record<string, string>>> = [];
