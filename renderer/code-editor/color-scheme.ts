import * as monaco from 'monaco-editor/editor';

const root = document.documentElement;

function apply(): void {
  const style = getComputedStyle(root);
  // The build shortens #ffffff to #fff, which Monaco refuses.
  const color = (name: string): string =>
    style
      .getPropertyValue(`--${name}`)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  const rules = Object.entries({
    '': 'text',
    comment: 'dimmed',
    delimiter: 'dimmed',
    keyword: 'special',
    'keyword.json': 'special',
    number: 'warn',
    string: 'good',
    'string.key.json': 'accent',
    'string.value.json': 'good',
    type: 'accent',
  }).map(([token, name]) => ({ token, foreground: color(name) }));
  monaco.editor.defineTheme('sluice', {
    base: root.dataset.mantineColorScheme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules,
    colors: {
      'editor.background': color('surface'),
      'editor.foreground': color('text'),
      'editor.lineHighlightBackground': color('chrome'),
      'editor.lineHighlightBorder': color('chrome'),
      'editor.placeholder.foreground': color('dimmed'),
      'editorLineNumber.foreground': color('dimmed'),
      'editorLineNumber.activeForeground': color('text'),
      'editorIndentGuide.background1': color('line'),
      'editorWidget.background': color('raised'),
      'editorWidget.border': color('line'),
      'menu.background': color('raised'),
      'menu.foreground': color('text'),
      'menu.border': color('line'),
      'menu.separatorBackground': color('line'),
      'list.hoverBackground': color('hover'),
      'editorError.foreground': color('bad'),
      'editorWarning.foreground': color('warn'),
      'diffEditor.insertedLineBackground': color('good-soft'),
      'diffEditor.removedLineBackground': color('bad-soft'),
      'diffEditor.insertedTextBackground': `${color('good')}14`,
      'diffEditor.removedTextBackground': `${color('bad')}14`,
      ...Object.fromEntries(
        [1, 2, 3, 4, 5, 6].map((level) => [`editorBracketHighlight.foreground${level}`, color('dimmed')]),
      ),
    },
  });
  monaco.editor.setTheme('sluice');
}

/** Paints Monaco with the colours of theme.css, now and whenever the scheme changes. */
export function followColorScheme(): void {
  apply();
  new MutationObserver(apply).observe(root, { attributeFilter: ['data-mantine-color-scheme'] });
}
