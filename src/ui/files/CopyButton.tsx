import { type ReactNode, useState } from 'react';
import { Action } from '../controls/inputs';

export function CopyButton({
  label,
  primary,
  onCopy,
}: {
  label: string;
  primary?: boolean;
  onCopy(): Promise<void>;
}): ReactNode {
  const [done, setDone] = useState(false);
  const copy = async (): Promise<void> => {
    await onCopy();
    setDone(true);
    setTimeout(() => setDone(false), 1500);
  };
  return <Action label={done ? 'Copied' : label} primary={primary} onClick={copy} />;
}
