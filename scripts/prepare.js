// npm runs this after an install, before packing, and for an install from a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';
import { installDependencies, runNode } from './set-up.js';

// With --global, npm prepares a git clone without the tools that build it, and its settings would reach our install.
if (!existsSync(join(root, 'node_modules/vite'))) {
  process.env.npm_config_global = 'false';
  delete process.env.npm_config_prefix;
  installDependencies();
}
runNode('scripts/build.js');
