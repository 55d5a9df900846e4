// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { walkTokens } from 'marked';
import { expect, test } from 'vitest';
import { renderView } from '../../../test-support/render';
import { features } from '../../features';
import { addressOfLink, contents, pageAt, pages, pictureAt, search } from './manual';
import { Markdown } from './markdown';

const exists = (address) => pageAt(address)?.sections.some((section) => section.address === address);

test('every feature with a view names a section that is there', () => {
  const withViews = features.filter(
    ({ editors, pages, panels }) => editors ?? panels ?? (pages && pages[0].id !== 'help'),
  );
  expect(withViews.length).toBeGreaterThan(15);
  expect(withViews.filter(({ manual = '' }) => !exists(manual))).toEqual([]);
});

test('every link and picture of the manual leads somewhere, and every page can be reached', () => {
  const reached = new Set(contents.flatMap((group) => group.pages.map(({ name }) => name)));
  const broken = [];
  for (const { name, sections } of pages.values())
    void walkTokens(
      sections.flatMap(({ tokens }) => tokens),
      ({ type, href }) => {
        const address = type === 'link' && addressOfLink(href, name);
        if (address) reached.add(pageAt(address)?.name);
        if ((address && !exists(address)) || (type === 'image' && !pictureAt(href)))
          broken.push(`${name}: ${href}`);
      },
    );
  expect(broken).toEqual([]);
  expect([...pages.keys()].filter((name) => !reached.has(name))).toEqual([]);
});

test('a search puts the section with the words in its heading first', () => {
  expect(search('SAVED tests')[0].section.address).toBe('trying-policies#saved-tests');
  expect(search('saved (zzz')).toEqual([]);
});

test('angle brackets and quotes are shown as they are written', () => {
  const { tokens } = pageAt('trying-policies').sections.find(({ title }) => title === 'Saved tests');
  renderView(<Markdown tokens={tokens} page="trying-policies" />);
  expect(screen.getByText('"encodeWith": "engine@2"').tagName).toBe('CODE');
  renderView(<Markdown tokens={pageAt('workspace').sections.at(-1).tokens} page="workspace" />);
  expect(screen.getByText('.sluice/format-<n>/').tagName).toBe('CODE');
});
