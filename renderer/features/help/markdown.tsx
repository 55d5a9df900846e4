import { Anchor } from '@mantine/core';
import type { MarkedToken, Token, Tokens } from 'marked';
import { createElement, Fragment, type ReactNode } from 'react';
import { addressOfLink, pictureAt } from './manual';
import { goTo } from './place';

/** Draws the manual's Markdown as elements, so that no text of it is ever read as HTML. */

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** The lexer escapes inline text for HTML. */
const unescaped = (text: string): string =>
  text.replace(/&(amp|lt|gt|quot|#39);/g, (_, name: string) => entities[name] ?? '');

function element(token: MarkedToken, page: string): ReactNode {
  const inner = (tokens: Token[] = []): ReactNode => <Markdown tokens={tokens} page={page} />;
  const row = (cells: Tokens.TableCell[], tag: 'th' | 'td', key = 0): ReactNode => (
    <tr key={key}>
      {cells.map(({ tokens }, key) => createElement(tokens.length > 0 ? tag : 'td', { key }, inner(tokens)))}
    </tr>
  );
  switch (token.type) {
    case 'heading':
      // The window's one h1 is the workspace's name.
      return createElement(`h${token.depth + 1}`, {}, inner(token.tokens));
    case 'paragraph':
      return <p>{inner(token.tokens)}</p>;
    case 'strong':
    case 'em':
    case 'blockquote':
      return createElement(token.type, {}, inner(token.tokens));
    case 'list':
      return createElement(
        token.ordered ? 'ol' : 'ul',
        { start: token.start || undefined },
        token.items.map((item, index) => <li key={index}>{inner(item.tokens)}</li>),
      );
    case 'table':
      return (
        <table>
          <thead>{row(token.header, 'th')}</thead>
          <tbody>{token.rows.map((cells, index) => row(cells, 'td', index))}</tbody>
        </table>
      );
    case 'code':
      return <pre className="mono">{token.text}</pre>;
    case 'codespan':
      return <code className="mono">{unescaped(token.text)}</code>;
    case 'image':
      return <img src={pictureAt(token.href)} alt={unescaped(token.text)} />;
    case 'link': {
      const address = addressOfLink(token.href, page);
      if (!address)
        return (
          <span title={`In Sluice's source: ${token.href.replace('../', '')}`}>{inner(token.tokens)}</span>
        );
      return (
        <Anchor
          href={token.href}
          inherit
          underline="always"
          onClick={(event) => (event.preventDefault(), goTo(address))}
        >
          {inner(token.tokens)}
        </Anchor>
      );
    }
    case 'text':
    case 'escape':
      return 'tokens' in token && token.tokens ? inner(token.tokens) : unescaped(token.text);
    default:
      return token.raw;
  }
}

export function Markdown({ tokens, page }: { tokens: Token[]; page: string }): ReactNode {
  return tokens.map((token, index) => <Fragment key={index}>{element(token as MarkedToken, page)}</Fragment>);
}
