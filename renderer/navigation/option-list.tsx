import { useEffect, useId, useState, type ReactNode } from 'react';
import classes from './options.module.css';
import { matching, moveInList, optionId, type Option } from './options';

interface Props {
  id: string;
  label: string;
  options: readonly Option[];
  active: number;
}

/** The focus stays in the field that filters it. */
export function OptionList({ id, label, options, active }: Props): ReactNode {
  useEffect(() => {
    document.getElementById(optionId(id, active))?.scrollIntoView({ block: 'nearest' });
  }, [id, active]);
  return (
    <div
      id={id}
      role="listbox"
      aria-label={label}
      className={classes.list}
      onMouseDown={(event) => event.preventDefault()}
    >
      {options.map(({ title, detail, icon, hint, pick }, index) => (
        <div
          key={index}
          id={optionId(id, index)}
          role="option"
          aria-selected={index === active}
          className={classes.option}
          onClick={pick}
        >
          {icon}
          <span className={classes.words}>
            <span className="truncate">{title}</span>{' '}
            {detail && (
              <small className="truncate" title={detail}>
                {detail}
              </small>
            )}
          </span>
          {hint && <small>{hint}</small>}
        </div>
      ))}
    </div>
  );
}

/** A field above the options that it filters. Enter picks one. */
export function OptionSearch({ label, options }: Pick<Props, 'label' | 'options'>): ReactNode {
  const id = useId();
  const [{ query, active }, setState] = useState({ query: '', active: 0 });
  const shown = matching(
    options,
    query,
    ({ title }) => title,
    ({ detail = '' }) => detail,
  );
  return (
    <>
      <input
        autoFocus
        data-own-undo
        role="combobox"
        aria-label={label}
        aria-expanded={shown.length > 0}
        aria-controls={id}
        aria-activedescendant={shown.length > 0 ? optionId(id, active) : undefined}
        placeholder={`${label}…`}
        className={classes.search}
        value={query}
        onChange={(event) => setState({ query: event.currentTarget.value, active: 0 })}
        onKeyDown={(event) => {
          const to = moveInList(event.key, active, shown.length);
          if (to !== undefined) setState({ query, active: to });
          else if (event.key === 'Enter') shown[active]?.pick();
          else return;
          event.preventDefault();
        }}
      />
      {shown.length > 0 ? (
        <OptionList id={id} label={label} options={shown} active={active} />
      ) : (
        <p className={classes.none}>Nothing of that name fits here.</p>
      )}
    </>
  );
}
