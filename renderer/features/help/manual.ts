import { lexer, type Token } from 'marked';
import readme from '../../../README.md?raw';

/** The users' pages of docs/, which the build takes into the window's bundle. */

const texts = import.meta.glob<string>(['../../../docs/*.md', '!**/{architecture,test-suites}.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../../docs/images/*.png', {
  query: '?url',
  import: 'default',
  eager: true,
});

export interface Section {
  address: string;
  title: string;
  /** Its heading first. */
  tokens: Token[];
}

export interface ManualPage {
  name: string;
  title: string;
  sections: Section[];
}

/** As GitHub makes it, since the same links must work there. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

function readPage(name: string, text: string): ManualPage {
  const sections: Section[] = [];
  for (const token of lexer(text)) {
    if (token.type === 'heading') {
      const title = String(token.text).replaceAll('`', '');
      sections.push({
        address: sections.length > 0 ? `${name}#${anchorOf(title)}` : name,
        title,
        tokens: [],
      });
    }
    sections.at(-1)?.tokens.push(token);
  }
  return { name, title: sections[0]?.title ?? name, sections };
}

export const pages: ReadonlyMap<string, ManualPage> = new Map(
  Object.entries(texts).map(([path, text]) => {
    const name = path.slice(path.lastIndexOf('/') + 1, -'.md'.length);
    return [name, readPage(name, text)];
  }),
);

export const pageAt = (address: string): ManualPage | undefined => pages.get(address.split('#')[0] ?? '');

export const pictureAt = (href: string): string | undefined => pictures[`../../../docs/${href}`];

/** Undefined for a link that leaves the manual. */
export function addressOfLink(href: string, from: string): string | undefined {
  const link = /^(?:([\w-]+)\.md)?(#.+)?$/.exec(href);
  return link ? `${link[1] ?? from}${link[2] ?? ''}` : undefined;
}

/** The README's groups of pages, without the one for contributors. */
export const contents = [...readme.matchAll(/^- \*\*([\w ]+):\*\*(.*(?:\n {2}.*)*)/gm)]
  .filter(([, title]) => title !== 'Contribute')
  .map(([, title = '', links = '']) => ({
    title,
    pages: [...links.matchAll(/\(docs\/([\w-]+)\.md\)/g)].flatMap(([, name = '']) => pages.get(name) ?? []),
  }));

/** The sections that hold every word: first those whose headings have most of them, then by how often they occur. */
export function search(query: string): { page: ManualPage; section: Section }[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return [...pages.values()]
    .flatMap((page) =>
      page.sections.flatMap((section) => {
        const text = [page.title, ...section.tokens.map(({ raw }) => raw)].join(' ').toLowerCase();
        const counts = words.map((word) => text.split(word).length - 1);
        const inHeading = words.filter((word) => section.title.toLowerCase().includes(word)).length;
        return counts.includes(0) ? [] : { page, section, score: 100 * inHeading + Math.min(...counts) };
      }),
    )
    .toSorted((a, b) => b.score - a.score);
}
