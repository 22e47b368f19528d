import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { Action } from '../controls/inputs';
import { Gallery } from '../lessons/Gallery';
import { type DialogName, type Message, type Setup, setState, useStore } from '../store/state';
import { About } from './About';
import { Editor } from './Editor';
import { Save } from './Save';
import { Share } from './Share';

const DIALOGS: Record<DialogName, [title: string, body: (props: { setup: Setup }) => ReactNode]> = {
  gallery: ['Lessons', Gallery],
  share: ['Share this run', Share],
  save: ['Save', Save],
  editor: ['Scenario', Editor],
  about: ['Help', About],
};

export default function Dialogs({ name, setup }: { name: DialogName; setup: Setup }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const error = useStore(({ messages }) => messages.find(({ id }) => id === 'error'));
  const earlier = useRef<Message | undefined>(error);
  useEffect(() => dialog.current?.showModal(), []);
  const [title, Body] = DIALOGS[name];
  return (
    <dialog ref={dialog} className={name} aria-label={title} onClose={() => setState({ dialog: undefined })}>
      <div className="bar">
        <h2>{title}</h2>
        <Action label="Close" icon={X} bare onClick={() => dialog.current?.close()} />
      </div>
      {error && error !== earlier.current && (
        <p className="message error" role="alert">
          {error.text}
        </p>
      )}
      <Body setup={setup} />
    </dialog>
  );
}
