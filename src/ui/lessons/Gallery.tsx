import { type MouseEvent, type ReactNode, useEffect, useState } from 'react';
import { type Lesson, readLesson } from '../../course/lesson';
import { Entry } from '../../scenario/entry';
import { messageOf } from '../../scenario/errors';
import { PRESETS } from '../../scenario/presets';
import { openNamed } from '../store/actions';
import { fetchLessonFile } from '../store/address';
import { tellError } from '../store/state';

interface Chapter {
  title: string;
  cards: ({ name: string } & Pick<Lesson, 'title' | 'summary'>)[];
}

/** A lesson that cannot be read gets a card that says why, and the others are still there. */
async function loadChapters(): Promise<Chapter[]> {
  const card = async (name: string): Promise<Chapter['cards'][number]> => ({
    name,
    ...(await fetchLessonFile(name)
      .then(readLesson)
      .catch((error: unknown) => ({ title: name, summary: messageOf(error) }))),
  });
  const chapters = new Entry(await fetchLessonFile('index'), 'lessons/index.json')
    .list(1, 50)
    .map((chapter) => chapter.object('title', 'lessons'));
  return Promise.all(
    chapters.map(async ({ title, lessons }) => ({
      title: title.text(),
      cards: await Promise.all(lessons.list(1, 100).map((name) => card(name.text()))),
    })),
  );
}

function linkTo(key: 'lesson' | 'preset', name: string): { href: string; onClick(event: MouseEvent): void } {
  return {
    href: `?${key}=${encodeURIComponent(name)}`,
    onClick(event) {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      void openNamed(key, name);
    },
  };
}

export function Gallery(): ReactNode {
  const [chapters, setChapters] = useState<Chapter[]>();
  useEffect(() => void loadChapters().then(setChapters, tellError), []);
  if (!chapters) return <p className="aside">Loading the lessons…</p>;
  return (
    <>
      {chapters.map(({ title, cards }) => (
        <section key={title}>
          <h3>{title}</h3>
          <div className="cards">
            {cards.map(({ name, title, summary }) => (
              <a key={name} {...linkTo('lesson', name)}>
                <img src={`lessons/${name}.webp`} alt="" width={360} height={200} />
                <b>{title}</b>
                <span>{summary}</span>
              </a>
            ))}
          </div>
        </section>
      ))}
      <h3>Presets at full size</h3>
      <div className="presets">
        {[...PRESETS].map(([name, scenario]) => (
          <a key={name} {...linkTo('preset', name)}>
            {scenario.name}
          </a>
        ))}
      </div>
    </>
  );
}
