/** The longest text of one message in a capture. */
export const maxRecordLength = 32 * 2 ** 20;

/** The text of one message, not yet read. */
export interface CaptureRecord {
  /** Where it begins, from 1. */
  line: number;
  /** Null if it is past the limit. */
  text: string | null;
}

export type TakeRecord = (record: CaptureRecord) => void;

/** Cuts a text that arrives in pieces into records. */
export interface Splitter {
  push(piece: string): void;
  end(): void;
}

/** Drops what grows past the limit, so that memory stays bounded. */
export const appended = (text: string | null, more: string | null): string | null =>
  text === null || more === null || text.length + more.length > maxRecordLength ? null : text + more;

export function splitLines(take: TakeRecord): Splitter {
  let held: string | null = '';
  let line = 1;
  return {
    push(piece) {
      const texts = piece.split('\n');
      const last = texts.pop() ?? '';
      for (const text of texts) {
        take({ line: line++, text: appended(held, text) });
        held = '';
      }
      held = appended(held, last);
    },
    end: () => (held === '' ? undefined : take({ line, text: held })),
  };
}

export interface Grouping {
  /** Whether the record that ends with this line may go on. `isFirst` if the line begins it. */
  staysOpen(line: string, isFirst: boolean): boolean;
  /** Whether a line belongs to the open record. */
  continues(line: string): boolean;
}

/** For records that may take several lines. One that cannot go on is handed over at once, as a pipe needs. */
export function groupLines(grouping: Grouping, take: TakeRecord): Splitter {
  let open: CaptureRecord | undefined;
  function close(): void {
    if (open) take(open);
    open = undefined;
  }
  const lines = splitLines(({ line, text }) => {
    if (open && (text === null || grouping.continues(text)))
      open.text = appended(open.text, text === null ? null : `\n${text}`);
    else {
      close();
      open = { line, text };
    }
    if (text === null || !grouping.staysOpen(text, open.line === line)) close();
  });
  return {
    push: (piece) => lines.push(piece),
    end() {
      lines.end();
      close();
    },
  };
}
