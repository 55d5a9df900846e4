import * as monaco from 'monaco-editor/editor';
import { locatorFor } from '../../shared/json/locate';
import { shorten } from '../../shared/text/wording';
import type { Place } from '../ui/place';
import classes from './code-editor.module.css';
import type { EditorMarker, LineFault } from './props';

type Model = monaco.editor.ITextModel;

const between = (model: Model, start: number, end: number): monaco.Range =>
  monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));

/** The word or character at a line and column, or the whole line if there is no column. */
function rangeAtLine(model: Model, line: number, column?: number): monaco.Range {
  const at = model.validatePosition({ lineNumber: line, column: column ?? 1 });
  const { lineNumber } = at;
  const last = model.getLineMaxColumn(lineNumber);
  if (column === undefined)
    return new monaco.Range(
      lineNumber,
      model.getLineFirstNonWhitespaceColumn(lineNumber) || 1,
      lineNumber,
      last,
    );
  const end = Math.min(last, Math.max(model.getWordAtPosition(at)?.endColumn ?? 0, at.column + 1));
  return new monaco.Range(lineNumber, Math.max(1, Math.min(at.column, end - 1)), lineNumber, end);
}

/** Finds places in the model's present text, which it parses at most once. */
export function rangeFinder(model: Model): (place: Place) => monaco.Range {
  let locate: ReturnType<typeof locatorFor> | undefined;
  return ({ path = '', line, column }) => {
    if (line !== undefined || model.getLanguageId() !== 'json') return rangeAtLine(model, line ?? 1, column);
    locate ??= locatorFor(model.getValue());
    const { offset, length } = locate(path);
    return length === 0 ? rangeAtLine(model, 1) : between(model, offset, offset + length);
  };
}

export function showMarkers(model: Model, marks: readonly EditorMarker[]): void {
  const find = rangeFinder(model);
  const markers = marks.map((mark) => ({
    ...find(mark).toJSON(),
    message: mark.message,
    severity: mark.severity === 'error' ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
  }));
  monaco.editor.setModelMarkers(model, 'sluice', markers);
}

/** Returns the function that takes them away. */
export function showFaults(editor: monaco.editor.ICodeEditor, faults: readonly LineFault[]): () => void {
  const model = editor.getModel();
  const decorations = editor.createDecorationsCollection(
    faults.flatMap(({ line, message }) => {
      if (!model || line > model.getLineCount()) return [];
      const content = shorten(message.replace(/\s+/g, ' '), 200);
      const after = {
        content,
        inlineClassName: classes.faultText,
        cursorStops: monaco.editor.InjectedTextCursorStops.None,
      };
      const options = { isWholeLine: true, className: classes.faultLine, showIfCollapsed: true, after };
      return { range: rangeAtLine(model, line), options };
    }),
  );
  return () => decorations.clear();
}

/** Replaces only the stretch that differs, so that the cursor, folds and scroll position stay. */
export function setText(model: Model, text: string): void {
  const [before, after] = [model.getValue(), text.replace(/\r\n?/g, '\n')];
  if (before === after) return;
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // Monaco widens a range that splits a surrogate pair, which would drop half a character.
  if (/[\uD800-\uDBFF]/.test(before[head - 1] ?? '')) head--;
  if (/[\uDC00-\uDFFF]/.test(before[before.length - tail] ?? '')) tail--;
  const range = between(model, head, before.length - tail);
  model.pushEditOperations(null, [{ range, text: after.slice(head, after.length - tail) }], () => null);
}
