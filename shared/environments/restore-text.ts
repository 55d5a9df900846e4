import { fillText, placeholderOf, splitPlaceholders, type Values } from './placeholders';

/** Finds a string's values again after someone has edited it, and puts their names back. */

/** A place where a value stands. Without a name, it was typed there and is no placeholder. */
interface Slot {
  start: number;
  value: string;
  name?: string;
}

/** These bound the work on a long string that repeats a value. */
const [maxOccurrences, maxContext] = [64, 64];

const isWordPart = (character = ''): boolean => /[\p{L}\p{N}]/u.test(character);

function startsOf(value: string, text: string): number[] {
  const starts: number[] = [];
  for (
    let at = text.indexOf(value);
    at !== -1 && starts.length < maxOccurrences;
    at = text.indexOf(value, at + 1)
  )
    starts.push(at);
  return starts;
}

function slotsIn(written: string, values: Values): { before: string; slots: Slot[] } {
  let before = '';
  const named: Slot[] = [];
  for (const piece of splitPlaceholders(written, values)) {
    const value = 'text' in piece ? piece.text : (values.get(piece.name) ?? '');
    if ('name' in piece) named.push({ start: before.length, value, name: piece.name });
    before += value;
  }
  const slots = named.slice(0, maxOccurrences);
  const isInPlaceholder = (start: number, { length }: string): boolean =>
    slots.some((slot) => start < slot.start + slot.value.length && slot.start < start + length);
  const typed = [...new Set(slots.map(({ value }) => value))].flatMap((value) =>
    (value ? startsOf(value, before) : [])
      .filter((start) => !isInPlaceholder(start, value))
      .map((start) => ({ start, value })),
  );
  return { before, slots: [...slots, ...typed] };
}

/** How much of the text around a slot is the same around `at`, or -1 if the value is part of another word there. */
function likeness(before: string, after: string, { start, value }: Slot, at: number): number {
  const same = (from: number, to: number, step: number): number => {
    let count = 0;
    while (count < maxContext && before[from + count * step] === after[to + count * step])
      if (before[from + count++ * step] === undefined) break;
    return count;
  };
  const [left, right] = [same(start - 1, at - 1, -1), same(start + value.length, at + value.length, 1)];
  const isJoined =
    (left === 0 && isWordPart(value[0]) && isWordPart(after[at - 1])) ||
    (right === 0 && isWordPart(value.at(-1)) && isWordPart(after[at + value.length]));
  return isJoined ? -1 : left + right;
}

/** An empty value leaves no trace, so it is known only where all before it, or all after it, is unchanged. */
function placesFor({ start, value }: Slot, before: string, after: string): number[] {
  if (value !== '') return startsOf(value, after);
  if (after.startsWith(before.slice(0, start))) return [start];
  return after.endsWith(before.slice(start)) ? [after.length - before.length + start] : [];
}

/** `after` with the names of `written` wherever their values still plainly stand. Filled, it gives `after`. */
export function restoreText(written: string, after: string, values: Values): string {
  if (fillText(written, values) === after) return written;
  const { before, slots } = slotsIn(written, values);
  const pairs = slots
    .flatMap((slot) =>
      placesFor(slot, before, after).map((at) => ({ slot, at, score: likeness(before, after, slot, at) })),
    )
    .filter(({ score }) => score >= 0)
    .sort((a, b) => b.score - a.score || b.slot.value.length - a.slot.value.length);
  const placed = new Map<Slot, number>();
  for (const { slot, at } of pairs) {
    const overlaps = ([other, from]: [Slot, number]): boolean =>
      at < from + other.value.length && from < at + slot.value.length;
    if (!placed.has(slot) && ![...placed].some(overlaps)) placed.set(slot, at);
  }

  let [restored, done] = ['', 0];
  const inOrder = [...placed].sort(
    ([a, atA], [b, atB]) => atA - atB || a.value.length - b.value.length || a.start - b.start,
  );
  for (const [{ name, value }, at] of inOrder) {
    if (name === undefined) continue;
    restored += after.slice(done, at) + placeholderOf(name);
    done = at + value.length;
  }
  return restored + after.slice(done);
}
