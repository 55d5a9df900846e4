import { Button, Group, NativeSelect, SegmentedControl, Stack, useMantineColorScheme } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { limitNames, limits } from '../../../shared/settings/limits';
import { editorFontSize } from '../../../shared/settings/settings';
import { runCommand } from '../../frame/commands';
import { api } from '../../host/link';
import { useSettings } from '../../host/settings';
import { Banner } from '../../ui/banner';
import { attempt } from '../../ui/notify';
import { useWorkspace } from '../../workspace/store';
import { NumberSetting } from './number-setting';
import { SettingRow } from './setting-row';
import { themes } from './theme';

const zoomSteps = [80, 90, 100, 110, 125, 150, 175, 200];

function Zoom(): ReactNode {
  const { data: zoom, refetch } = useQuery({
    queryKey: ['settings', 'zoom'],
    queryFn: () => api.settings.zoom({}),
  });
  // The View menu zooms too, and any zoom changes the page's size.
  useWindowEvent('resize', () => void refetch());
  if (!zoom) return null;
  return (
    <SettingRow title="Zoom" help="The size of all text and controls.">
      <NativeSelect
        aria-label="Zoom"
        w={110}
        value={String(zoom)}
        data={[...new Set([...zoomSteps, zoom])]
          .toSorted((a, b) => a - b)
          .map((percent) => ({ value: String(percent), label: `${percent}%` }))}
        onChange={({ currentTarget }) =>
          attempt(() => api.settings.zoom({ percent: Number(currentTarget.value) }).then(() => refetch()))
        }
      />
    </SettingRow>
  );
}

export function SettingsForm({ close }: { close: () => void }): ReactNode {
  const { settings, failure } = useSettings();
  const { colorScheme } = useMantineColorScheme();
  const hasWorkspace = useWorkspace(({ folder }) => Boolean(folder));
  // A new key makes the fields forget what was typed.
  const [resets, setResets] = useState(0);
  return (
    <Stack gap={7}>
      {failure && <Banner tone="bad">{failure}</Banner>}
      <h3 className="eyebrow">Appearance</h3>
      <SettingRow title="Theme">
        <SegmentedControl
          aria-label="Theme"
          value={colorScheme}
          data={(['auto', 'light', 'dark'] as const).map((value) => ({ value, label: themes[value].label }))}
          onChange={(theme) => attempt(() => api.settings.change({ theme }))}
        />
      </SettingRow>
      <Zoom />
      <Stack key={resets} gap={7}>
        <NumberSetting
          limit={editorFontSize}
          value={settings.editorFontSize}
          allowsFraction
          onChange={(size) => api.settings.change({ editorFontSize: size })}
        />
        <h3 className="eyebrow" style={{ marginTop: 6 }}>
          Limits
        </h3>
        {limitNames.map((name) => (
          <NumberSetting
            key={name}
            limit={limits[name]}
            value={settings[name]}
            onChange={(value) => api.settings.change({ [name]: value })}
          />
        ))}
      </Stack>
      {hasWorkspace && (
        <SettingRow title="The sandbox" help="Its ports and limits are among its own options.">
          <Button
            variant="default"
            w={110}
            aria-label="Sandbox options…"
            onClick={() => runCommand('sandbox.options')}
          >
            Options…
          </Button>
        </SettingRow>
      )}
      <Group justify="space-between" mt={6}>
        <Button
          variant="default"
          onClick={() => attempt(() => api.settings.reset().then(() => setResets(resets + 1)))}
        >
          Restore the defaults
        </Button>
        <Button onClick={close}>Done</Button>
      </Group>
    </Stack>
  );
}
