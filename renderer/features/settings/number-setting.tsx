import { TextInput } from '@mantine/core';
import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Limit } from '../../../shared/settings/limits';
import { rangeOf } from '../../../shared/settings/settings';
import { attempt } from '../../ui/notify';
import { SettingRow } from './setting-row';

interface Props {
  limit: Limit;
  value: number | undefined;
  allowsFraction?: boolean;
  onChange: (value: number) => unknown;
}

export function NumberSetting({ limit, value = limit.initial, allowsFraction, onChange }: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  function read(text: string): number | undefined {
    const isNumber = (allowsFraction ? /^\d+(\.\d*)?$/ : /^(\d+|\d{1,3}(,\d{3})+)$/).test(text.trim());
    const number = Number(text.replaceAll(',', ''));
    return isNumber && number >= limit.min && number <= limit.max ? number : undefined;
  }
  // Not applied at each key: on the way to 200000, a limit of 200 would empty the Traffic list.
  const waiting = useRef<number>(undefined);
  function type(text: string): void {
    setTyped(text);
    waiting.current = read(text);
  }
  function apply(): void {
    const number = waiting.current;
    waiting.current = undefined;
    if (number !== undefined) attempt(() => onChange(number));
  }
  const applyOnClose = useEffectEvent(apply);
  useEffect(() => () => applyOnClose(), []);
  const text = typed ?? value.toLocaleString('en-US');
  const isRefused = read(text) === undefined;
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') apply();
    const now = read(text) ?? value;
    const next = { ArrowUp: Math.floor(now + 1), ArrowDown: Math.ceil(now - 1) }[event.key];
    if (next === undefined || read(String(next)) === undefined) return;
    event.preventDefault();
    type(String(next));
    apply();
  }
  return (
    <SettingRow
      title={limit.title}
      help={`${limit.help} Default: ${limit.initial.toLocaleString('en-US')}.`}
      error={
        isRefused
          ? `Use a ${allowsFraction ? '' : 'whole '}number ${rangeOf(limit)}. It stays at ${value.toLocaleString('en-US')}.`
          : undefined
      }
    >
      <TextInput
        aria-label={limit.title}
        inputMode="decimal"
        w={110}
        value={text}
        error={isRefused}
        onChange={({ currentTarget }) => type(currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={apply}
      />
    </SettingRow>
  );
}
