import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const small = { defaultProps: { size: 'xs' } };
const smallControls = [
  ...[
    'Button',
    'Input',
    'InputWrapper',
    'TextInput',
    'Textarea',
    'NumberInput',
    'PasswordInput',
    'Autocomplete',
  ],
  ...[
    'Select',
    'NativeSelect',
    'MultiSelect',
    'TagsInput',
    'Checkbox',
    'Radio',
    'Switch',
    'SegmentedControl',
  ],
];

/** Dense and calm. Shades are chosen for a contrast of at least 4.5 in both schemes. */
export const theme = createTheme({
  fontFamily: "Inter, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif",
  fontFamilyMonospace:
    "ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace",
  fontSizes: { xs: '12px', sm: '13px', md: '13px', lg: '15px', xl: '18px' },
  primaryColor: 'blue',
  primaryShade: 8,
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  colors: {
    dark: [
      '#d9dde5',
      '#bcc2cd',
      '#9ba3b2',
      '#6f7786',
      '#3a404c',
      '#2d323c',
      '#232730',
      '#16191f',
      '#121419',
      '#0d0f13',
    ],
  },
  components: {
    ...Object.fromEntries(smallControls.map((name) => [name, small])),
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray', size: 'sm' } },
    Tooltip: { defaultProps: { openDelay: 400, fz: 'xs' } },
    Menu: { defaultProps: { shadow: 'md', transitionProps: { duration: 0 } } },
    ModalRoot: { defaultProps: { transitionProps: { duration: 0 } } },
  },
});

const readable = {
  '--mantine-color-dimmed': 'var(--dimmed)',
  '--mantine-color-placeholder': 'var(--dimmed)',
  '--mantine-color-error': 'var(--bad)',
  '--mantine-color-anchor': 'var(--accent)',
};

export const cssVariables: CSSVariablesResolver = () => ({ variables: {}, light: readable, dark: readable });
