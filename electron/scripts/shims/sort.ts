import type { Shim } from './shim';

/**
 * With a comparator that is not consistent, such as `a > b`, the order depends on which pairs are compared.
 * So this compares the same pairs as V8: TimSort for arrays, and a plain merge sort for typed ones.
 */
export const sort: Shim = {
  words: /\b(sort|toSorted)\b/,
  code: `({ define }) => {
    function timSort(items, compare) {
      const runs = [];
      let minGallop = 7;

      /** How many of list[base .. base + length) go before the key, searching outwards from the hint. */
      function gallop(list, base, length, hint, key, afterEquals) {
        const isBefore = afterEquals ? (at) => !(+compare(key, list[base + at]) < 0) : (at) => +compare(list[base + at], key) < 0;
        let near = 0, far = 1, low, high;
        if (isBefore(hint)) {
          while (far < length - hint && isBefore(hint + far)) { near = far; far = 2 * far + 1; }
          low = hint + near + 1; high = Math.min(hint + far, length);
        } else {
          while (far <= hint && !isBefore(hint - far)) { near = far; far = 2 * far + 1; }
          low = Math.max(hint - far + 1, 0); high = hint - near;
        }
        while (low < high) {
          const middle = (low + high) >> 1;
          if (isBefore(middle)) low = middle + 1; else high = middle;
        }
        return high;
      }

      function mergeLow(to, b, end) {
        const left = items.slice(to, b), last = left.length - 1;
        let a = 0;
        items[to++] = items[b++];
        merging: while (b < end && a < last) {
          let winsA = 0, winsB = 0;
          do {
            if (+compare(items[b], left[a]) < 0) { items[to++] = items[b++]; winsB++; winsA = 0; if (b === end) break merging; }
            else { items[to++] = left[a++]; winsA++; winsB = 0; if (a === last) break merging; }
          } while (winsA + winsB < minGallop);
          minGallop++;
          do {
            minGallop = Math.max(1, minGallop - 1);
            winsA = gallop(left, a, left.length - a, 0, items[b], true);
            for (let n = winsA; n > 0; n--) items[to++] = left[a++];
            if (a >= last) break merging;
            items[to++] = items[b++];
            if (b === end) break merging;
            winsB = gallop(items, b, end - b, 0, left[a], false);
            for (let n = winsB; n > 0; n--) items[to++] = items[b++];
            if (b === end) break merging;
            items[to++] = left[a++];
            if (a === last) break merging;
          } while (winsA >= 7 || winsB >= 7);
          minGallop++;
        }
        while (b < end) items[to++] = items[b++];
        while (a <= last) items[to++] = left[a++];
      }

      function mergeHigh(start, middle, end) {
        const right = items.slice(middle, end);
        let a = middle - 1, b = right.length - 1, to = end - 1;
        items[to--] = items[a--];
        merging: while (a >= start && b > 0) {
          let winsA = 0, winsB = 0;
          do {
            if (+compare(right[b], items[a]) < 0) { items[to--] = items[a--]; winsA++; winsB = 0; if (a < start) break merging; }
            else { items[to--] = right[b--]; winsB++; winsA = 0; if (b === 0) break merging; }
          } while (winsA + winsB < minGallop);
          minGallop++;
          do {
            minGallop = Math.max(1, minGallop - 1);
            winsA = a + 1 - start - gallop(items, start, a + 1 - start, a - start, right[b], true);
            for (let n = winsA; n > 0; n--) items[to--] = items[a--];
            if (a < start) break merging;
            items[to--] = right[b--];
            if (b === 0) break merging;
            winsB = b + 1 - gallop(right, 0, b + 1, b, items[a], false);
            for (let n = winsB; n > 0; n--) items[to--] = right[b--];
            if (b <= 0) break merging;
            items[to--] = items[a--];
            if (a < start) break merging;
          } while (winsA >= 7 || winsB >= 7);
          minGallop++;
        }
        while (a >= start) items[to--] = items[a--];
        while (b >= 0) items[to--] = right[b--];
      }

      function mergeAt(index) {
        const [{ start }, { start: middle, length }] = runs.slice(index);
        runs[index].length += length;
        runs.splice(index + 1, 1);
        const from = start + gallop(items, start, middle - start, 0, items[middle], true);
        const count = from < middle ? gallop(items, middle, length, length - 1, items[middle - 1], false) : 0;
        if (count > 0) (middle - from <= count ? mergeLow : mergeHigh)(from, middle, middle + count);
      }

      /** Takes the run that starts here, and lengthens it by binary insertion. Returns its end. */
      function takeRun(start, least) {
        let end = start + 1;
        if (end < items.length) {
          const falls = +compare(items[end++], items[start]) < 0;
          while (end < items.length && +compare(items[end], items[end - 1]) < 0 === falls) end++;
          for (let i = start, j = end - 1; falls && i < j; i++, j--) { const item = items[i]; items[i] = items[j]; items[j] = item; }
        }
        for (; end < least; end++) {
          const item = items[end];
          let low = start, high = end;
          while (low < high) {
            const middle = (low + high) >> 1;
            if (+compare(item, items[middle]) < 0) high = middle; else low = middle + 1;
          }
          items.copyWithin(low + 1, low, end)[low] = item;
        }
        return end;
      }

      let minRun = items.length, rest = 0;
      for (; minRun >= 64; minRun >>= 1) rest |= minRun & 1;
      const isSettled = (at) => at < 2 || runs[at - 2].length > runs[at - 1].length + runs[at].length;
      for (let start = 0, end; start < items.length; start = end) {
        end = takeRun(start, Math.min(start + minRun + rest, items.length));
        runs.push({ start, length: end - start });
        while (runs.length > 1) {
          const at = runs.length - 2;
          if (!isSettled(at + 1) || !isSettled(at)) mergeAt(runs[at - 1].length < runs[at + 1].length ? at - 1 : at);
          else if (runs[at].length <= runs[at + 1].length) mergeAt(at);
          else break;
        }
      }
      for (let at = runs.length - 2; at >= 0; at = runs.length - 2)
        mergeAt(at > 0 && runs[at - 1].length < runs[at + 1].length ? at - 1 : at);
      return items;
    }

    function mergeSort(items, compare) {
      if (items.length < 2) return items;
      const middle = items.length >> 1, merged = [];
      const left = mergeSort(items.slice(0, middle), compare), right = mergeSort(items.slice(middle), compare);
      let a = 0, b = 0;
      while (a < left.length && b < right.length) merged.push(+compare(left[a], right[b]) > 0 ? right[b++] : left[a++]);
      return merged.concat(left.slice(a), right.slice(b));
    }

    const { sort, filter } = Array.prototype, typed = Object.getPrototypeOf(Int8Array.prototype), sortTyped = typed.sort;
    define(Array.prototype, {
      sort(compare) {
        if (typeof compare !== 'function') return sort.call(this, compare);
        const isPlain = Array.isArray(this) && !this.includes(undefined);
        const present = isPlain ? this.slice() : filter.call(this, () => true);
        const items = timSort(isPlain ? present : present.filter((item) => item !== undefined), compare);
        for (let at = 0; at < present.length; at++) this[at] = items[at];
        for (let at = present.length; at < this.length; at++) delete this[at];
        return this;
      },
      toSorted(compare) { return Array.from(this).sort(compare); },
    });
    define(typed, {
      sort(compare) {
        if (typeof compare !== 'function') return sortTyped.call(this, compare);
        this.set(mergeSort(Array.from(this), compare));
        return this;
      },
      toSorted(compare) { return this.slice().sort(compare); },
    });
  }`,
};
