import { Button } from '@mantine/core';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { Failure } from '../../../../shared/failure';
import { toPointer } from '../../../../shared/json/pointer';
import { readDocument, type SchemaDocument } from '../../../../shared/schema/fields/document';
import type { Field } from '../../../../shared/schema/fields/field';
import { filterRows, rowsOf, withAncestorsOpen, type Row } from '../../../../shared/schema/fields/rows';
import { mainFileOf, mainTextOf } from '../../../../shared/schema/source';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { openDraft } from '../../../frame/layout';
import { Banner } from '../../../ui/banner';
import { Empty } from '../../../ui/empty';
import { SmallButton } from '../../../ui/small-button';
import { edit, undo, type Entry } from '../../../workspace/history';
import { actionsOf } from './actions';
import { fieldsInView } from './commands';
import { outcomeOf, type Editing } from './editing';
import { FieldForm } from './field-form';
import { FieldTree } from './field-tree';
import classes from './fields.module.css';
import { changeView, movedTo, useFieldsView } from './store';
import { Toolbar } from './toolbar';
import { useRoom } from './use-room';

/** What the last edit did besides, or why it was refused. It shows while the schema has this text. */
interface Notice {
  text: string;
  message: string;
  isRefusal?: boolean;
  entry?: Entry;
}

function Fields({
  draftKey,
  file,
  document,
}: {
  draftKey: string;
  file: string;
  document: SchemaDocument;
}): ReactNode {
  const { opened, selectedId, selectedIndex } = useFieldsView(draftKey);
  const rows = useMemo(() => rowsOf(document, opened), [document, opened]);
  const [filter, setFilter] = useState('');
  const shown = useMemo(() => filterRows(rows, filter), [rows, filter]);
  const [notice, setNotice] = useState<Notice>();
  const [nameRequests, setNameRequests] = useState(0);
  const tree = useRef<HTMLDivElement>(null);
  const detail = useRef<HTMLDivElement>(null);
  const found = rows.findIndex(({ field }) => field.id === selectedId);
  const index = found === -1 ? Math.min(selectedIndex, rows.length - 1) : found;
  const { field } = rows[index] as Row;
  useEffect(() => changeView(draftKey, () => ({ selectedIndex: index })), [draftKey, index]);

  const refuse = ({ message }: Failure): void => setNotice({ text: document.text, message, isRefusal: true });
  const editing: Editing = {
    draftKey,
    document,
    rows,
    field,
    refuse,
    apply(label, make, coalesce) {
      const outcome = outcomeOf(make);
      if (outcome instanceof Failure) refuse(outcome);
      if (outcome instanceof Failure) return false;
      const { text, note, id, isNew } = outcome;
      const entry = edit([{ path: file, text }], { label, coalesce: coalesce && file + coalesce });
      setNotice(note ? { text, message: note, entry } : undefined);
      if (id === undefined) return true;
      setFilter('');
      changeView(draftKey, (view) => ({
        selectedId: id,
        opened: withAncestorsOpen(view.opened, id),
        unapplied: isNew ? view.unapplied : movedTo(view.unapplied, field.id, id),
      }));
      return true;
    },
    showJson: (path) => openDraft(draftKey, { file, path: toPointer(path) }),
  };
  const editName = (): void => setNameRequests(nameRequests + 1);
  const actions = actionsOf(editing, editName);
  useEffect(() => {
    fieldsInView.actions = actions;
    if (fieldsInView.wantsFocus) tree.current?.focus();
    fieldsInView.wantsFocus = false;
    return () => void (fieldsInView.actions = undefined);
  });
  useEffect(() => {
    if (nameRequests === 0) return;
    const first = detail.current?.querySelector<HTMLElement>('input, select');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }, [nameRequests]);
  function select({ id }: Field): void {
    changeView(draftKey, () => ({ selectedId: id }));
    if (notice?.isRefusal) setNotice(undefined);
  }

  const entry = notice?.entry;
  return (
    <>
      <Toolbar actions={actions} filter={filter} onFilter={setFilter} />
      <div className={classes.halves}>
        <FieldTree editing={editing} rows={shown} tree={tree} select={select} onEnter={editName} />
        <div
          ref={detail}
          className={classes.detail}
          onKeyDown={({ key }) => key === 'Escape' && tree.current?.focus()}
        >
          {rows.length === 1 && (
            <p className={classes.hint}>No fields yet. Add one, and the sample follows.</p>
          )}
          <FieldForm editing={editing} onDone={() => tree.current?.focus()} />
        </div>
      </div>
      {notice?.text === document.text && (
        <Banner
          tone={notice.isRefusal ? 'bad' : 'accent'}
          actions={entry && <SmallButton run={() => undo(entry)}>Undo</SmallButton>}
        >
          {notice.message}
        </Banner>
      )}
    </>
  );
}

/** A JSON Schema as a tree of fields and a form. It keeps no model of its own: each control edits the text. */
export function FieldsEditor({ draft: { key, source } }: { draft: SchemaDraft }): ReactNode {
  useRoom();
  const text = mainTextOf(source);
  const file = `${key}/${mainFileOf(source)}`;
  const document = useMemo(() => readDocument(text), [text]);
  if ('text' in document) return <Fields draftKey={key} file={file} document={document} />;
  return (
    <Empty
      title="The fields cannot be read"
      actions={
        <Button onClick={() => openDraft(key, { ...document.place, file })}>Show it in the JSON</Button>
      }
    >
      {document.message} Nothing is changed from here until that is fixed.
    </Empty>
  );
}
