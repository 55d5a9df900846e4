import { ActionIcon, Group, TextInput, UnstyledButton } from '@mantine/core';
import { ArrowLeft, Search } from 'lucide-react';
import { Fragment, useEffect, useRef, useState, type ReactNode } from 'react';
import classes from './help.module.css';
import { contents, pageAt, search } from './manual';
import { Markdown } from './markdown';
import { goBack, goTo, useHelp } from './place';

function Contents({ current }: { current?: string }): ReactNode {
  return contents.map(({ title, pages }) => (
    <Fragment key={title}>
      <div className="eyebrow">{title}</div>
      {pages.map(({ name, title }) => (
        <UnstyledButton
          key={name}
          aria-current={name === current ? 'page' : undefined}
          onClick={() => goTo(name)}
        >
          {title}
        </UnstyledButton>
      ))}
    </Fragment>
  ));
}

function Found({ query }: { query: string }): ReactNode {
  const found = search(query);
  if (found.length === 0) return <p className="dimmed">No section has all of these words.</p>;
  return found.map(({ page, section }) => (
    <UnstyledButton key={section.address} onClick={() => goTo(section.address)}>
      {section.title} {section.address !== page.name && <div className="dimmed">{page.title}</div>}
    </UnstyledButton>
  ));
}

export function HelpView(): ReactNode {
  const { visit, earlier } = useHelp();
  const [query, setQuery] = useState('');
  const article = useRef<HTMLElement>(null);
  const page = pageAt(visit.address);
  useEffect(() => {
    const section = article.current?.querySelector<HTMLElement>(`[data-address="${visit.address}"]`);
    article.current?.scrollTo({ top: visit.address.includes('#') ? section?.offsetTop : 0 });
    article.current?.focus();
  }, [visit]);
  return (
    <div className={classes.help}>
      <nav aria-label="Manual" className={classes.side}>
        <Group gap={4} p={8} wrap="nowrap">
          <ActionIcon aria-label="Back" title="Back" disabled={earlier.length === 0} onClick={goBack}>
            <ArrowLeft />
          </ActionIcon>
          <TextInput
            flex={1}
            type="search"
            aria-label="Search the manual"
            placeholder="Search"
            leftSection={<Search />}
            value={query}
            onChange={({ currentTarget }) => setQuery(currentTarget.value)}
            onKeyDown={({ key }) => {
              const [best] = key === 'Enter' && query.trim() ? search(query) : [];
              if (best) goTo(best.section.address);
            }}
          />
        </Group>
        <div className={classes.contents}>
          {query.trim() ? <Found query={query} /> : <Contents current={page?.name} />}
        </div>
      </nav>
      <article ref={article} aria-label={page?.title} tabIndex={0} className={classes.article}>
        {page?.sections.map(({ address, tokens }) => (
          <div key={address} data-address={address}>
            <Markdown tokens={tokens} page={page.name} />
          </div>
        ))}
      </article>
    </div>
  );
}
