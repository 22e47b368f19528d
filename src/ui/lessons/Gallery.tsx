import { type ReactNode, useEffect, useState } from 'react';
import { PRESETS } from '../../scenario/presets';
import { tellError } from '../store/state';
import type { Card } from './course';
import { linkTo, loadCard, loadChapters, searchable } from './course';

interface Chapter {
  title: string;
  cards: Card[];
}

async function loadGallery(): Promise<Chapter[]> {
  const chapters = await loadChapters();
  return Promise.all(
    chapters.map(async ({ title, names }) => ({ title, cards: await Promise.all(names.map(loadCard)) })),
  );
}

export function Gallery(): ReactNode {
  const [chapters, setChapters] = useState<Chapter[]>();
  const [query, setQuery] = useState('');
  useEffect(() => void loadGallery().then(setChapters, tellError), []);
  if (!chapters) return <p className="aside">Loading the lessons…</p>;
  const matches = (words: string): boolean =>
    searchable(query)
      .split(' ')
      .every((word) => words.includes(word));
  const found = chapters
    .map(({ title, cards }, i) => ({
      title: `${i + 1}. ${title}`,
      cards: cards.filter(({ words }) => matches(`${searchable(title)} ${words}`)),
    }))
    .filter(({ cards }) => cards.length);
  const presets = [...PRESETS].filter(([name, scenario]) => matches(searchable(`${name} ${scenario.name}`)));
  return (
    <>
      <input
        type="text"
        className="search"
        aria-label="Search the lessons"
        placeholder="Search: Landau, shock, Alfvén…"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      <p role="status" className="aside">
        {found.length ? '' : 'No lesson has all of those words.'}
      </p>
      {found.map(({ title, cards }) => (
        <section key={title}>
          <h3>{title}</h3>
          <div className="cards">
            {cards.map(({ name, title, summary, model }) => (
              <a key={name} {...linkTo('lesson', name)}>
                <img src={`lessons/${name}.webp`} alt="" width={360} height={200} loading="lazy" />
                <b>{title}</b>
                <span>{summary}</span>
                <small>{model} model</small>
              </a>
            ))}
          </div>
        </section>
      ))}
      {presets.length > 0 && <h3>Presets at full size</h3>}
      <div className="presets">
        {presets.map(([name, scenario]) => (
          <a key={name} {...linkTo('preset', name)}>
            {scenario.name}
          </a>
        ))}
      </div>
    </>
  );
}
