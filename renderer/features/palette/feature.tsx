import type { Feature } from '../../frame/feature';
import { showDialog } from '../../ui/dialog';
import { Palette } from './palette';
import { ShortcutList } from './shortcut-list';
import { openPalette, prefixes } from './store';

export const paletteFeature: Feature = {
  Overlay: Palette,
  commands: [
    {
      id: 'palette.commands',
      title: 'Command palette…',
      keys: ['mod+k', 'mod+shift+p'],
      menu: 'View',
      enabled: () => true,
      run: () => openPalette(prefixes.commands),
    },
    {
      id: 'palette.drafts',
      title: 'Go to a draft…',
      keys: ['mod+p'],
      menu: 'View',
      run: () => openPalette(''),
    },
    {
      id: 'palette.find',
      title: 'Search in drafts…',
      keys: ['mod+shift+f'],
      menu: 'Edit',
      run: () => openPalette(prefixes.text),
    },
    {
      id: 'help.shortcuts',
      title: 'Keyboard shortcuts',
      keys: ['alt+k'],
      menu: 'Help',
      enabled: () => true,
      run: () => showDialog('Keyboard shortcuts', () => <ShortcutList />, 780),
    },
  ],
};
