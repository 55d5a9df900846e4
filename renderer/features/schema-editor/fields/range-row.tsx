import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  boundOf,
  rangeFault,
  rangeKeywords,
  setBound,
  type RangeKind,
  type Side,
} from '../../../../shared/schema/fields/range';
import type { Editing } from './editing';
import { Entry } from './entry';
import classes from './fields.module.css';
import { Unclear } from './in-json';

const words = {
  number: { title: 'Range', min: 'Minimum', max: 'Maximum' },
  string: { title: 'Length', min: 'Minimum length', max: 'Maximum length' },
  array: { title: 'Items', min: 'Minimum items', max: 'Maximum items' },
};
const signs = { min: ['≥', '>'], max: ['≤', '<'] };

export function RangeRow({ editing, kind }: { editing: Editing; kind: RangeKind }): ReactNode {
  const { document, field, apply } = editing;
  const bounds = { min: boundOf(document, field, kind, 'min'), max: boundOf(document, field, kind, 'max') };
  function control(side: Side): ReactNode {
    const bound = bounds[side];
    if (!bound) return <Unclear editing={editing} keywords={rangeKeywords(kind, side)} />;
    const name = words[kind][side];
    const action = `change the ${name.toLowerCase()}`;
    const [inclusive = '', exclusive = ''] = signs[side];
    return (
      <div className={classes.bound}>
        {kind === 'number' && (
          <NativeSelect
            aria-label={`Kind of ${name.toLowerCase()}`}
            title={`${inclusive} allows the bound itself, and ${exclusive} refuses it`}
            classNames={{ input: classes.sign }}
            rightSection={<></>}
            disabled={bound.json === ''}
            value={bound.isExclusive ? 'exclusive' : 'inclusive'}
            data={[
              { value: 'inclusive', label: inclusive },
              { value: 'exclusive', label: exclusive },
            ]}
            onChange={({ currentTarget: { value } }) =>
              apply(action, () =>
                setBound(document, field, { kind, side }, { ...bound, isExclusive: value === 'exclusive' }),
              )
            }
          />
        )}
        <Entry
          live
          editing={editing}
          action={action}
          aria-label={name}
          placeholder={side}
          flex={1}
          value={bound.json}
          error={side === 'min' && rangeFault(bounds.min, bounds.max)}
          make={(json) => setBound(document, field, { kind, side }, { ...bound, json })}
        />
      </div>
    );
  }
  return (
    <>
      <span>{words[kind].title}</span>
      <div className={classes.pair}>
        {control('min')}
        {control('max')}
      </div>
    </>
  );
}
