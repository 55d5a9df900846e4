import { scriptFile } from '../../../shared/schema/source';
import { namedAfter, type Importer } from './importer';

export const script: Importer = {
  extensions: ['js'],
  recognises: ({ path }) => /\.[cm]js$/i.test(path),
  read: (file) =>
    file.isNamed || /\bfunction\s+transform\b|(?<![.\w])transform\s*=[^=]/.test(file.text)
      ? { items: [namedAfter(file, 'script', { [scriptFile]: file.text })] }
      : undefined,
};
