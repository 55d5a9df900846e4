import { useEffect, useId, useState, type ReactNode } from 'react';
import { matching, moveInList, optionId, type Option } from './options';
import classes from './options.module.css';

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
          {hint && <small className={`truncate ${classes.hint}`}>{hint}</small>}
        </div>
      ))}
    </div>
  );
}

interface FieldProps extends Pick<Props, 'label' | 'options'> {
  query: string;
  onQuery: (query: string) => void;
  /** Shown in place of an empty list. */
  none: string;
  /** From here on, the query that it opens with is selected, so that typing replaces it. */
  selectFrom?: number;
}

/** A field above the options that were found for it. Enter picks one. */
export function OptionField({ label, options, query, onQuery, none, selectFrom }: FieldProps): ReactNode {
  const id = useId();
  const [active, setActive] = useState(0);
  return (
    <>
      <input
        autoFocus
        data-autofocus
        data-own-undo
        role="combobox"
        spellCheck={false}
        aria-label={label}
        aria-expanded={options.length > 0}
        aria-controls={id}
        aria-activedescendant={options.length > 0 ? optionId(id, active) : undefined}
        placeholder={`${label}…`}
        className={classes.search}
        value={query}
        onFocus={({ target }) => target.setSelectionRange(selectFrom ?? query.length, query.length)}
        onChange={(event) => {
          setActive(0);
          onQuery(event.currentTarget.value);
        }}
        onKeyDown={(event) => {
          const to = moveInList(event.key, active, options.length);
          if (to !== undefined) setActive(to);
          else if (event.key === 'Enter' && !event.nativeEvent.isComposing) options[active]?.pick();
          else return;
          event.preventDefault();
        }}
      />
      {options.length > 0 ? (
        <OptionList id={id} label={label} options={options} active={active} />
      ) : (
        <p role="status" className={classes.none}>
          {none}
        </p>
      )}
    </>
  );
}

/** The same, for a fixed set of options that typing narrows. */
export function OptionSearch({
  label,
  options,
  none = 'Nothing of that name can go here.',
}: Pick<Props, 'label' | 'options'> & { none?: string }): ReactNode {
  const [query, setQuery] = useState('');
  const shown = matching(
    options,
    query,
    ({ title }) => title,
    ({ detail = '', hint = '' }) => `${detail} ${hint}`,
  );
  return <OptionField label={label} options={shown} query={query} onQuery={setQuery} none={none} />;
}
