import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { runsOf } from '../../figure/format';
import { roundTo } from '../../numerics/arrays';
import { Entry } from '../../scenario/entry';
import { attempt } from '../store/state';

interface ActionProps {
  label: string;
  icon?: LucideIcon;
  /** Shows the icon alone. */
  bare?: boolean;
  pressed?: boolean;
  primary?: boolean;
  disabled?: boolean;
  hint?: string;
  onClick(): unknown;
}

/** A button whose failure becomes a notice. */
export function Action({ label, icon: Icon, bare, pressed, primary, disabled, hint, onClick }: ActionProps): ReactNode {
  return (
    <button
      type="button"
      className={`${primary ? 'primary' : ''} ${Icon ? 'tool' : ''}`}
      aria-label={Icon && label}
      aria-pressed={pressed}
      title={hint ?? (bare ? label : undefined)}
      disabled={disabled}
      onClick={() => attempt(onClick)}
    >
      {Icon && <Icon aria-hidden size="1.15em" />}
      {!bare && <span>{label}</span>}
    </button>
  );
}

/** One of our own labels, with its subscripts. */
export function Label({ text }: { text: string }): ReactNode {
  return runsOf(text).map(({ text: part, level }) =>
    level ? level > 0 ? <sub key={part}>{part}</sub> : <sup key={part}>{part}</sup> : part,
  );
}

function showNumber(value: number | undefined): string {
  if (value === undefined) return '';
  const rounded = roundTo(value, 5);
  return rounded && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6) ? rounded.toExponential() : `${rounded}`;
}

interface NumberProps {
  label: string;
  value: number | undefined;
  onChange(value: number): unknown;
  /** If given, the field may be emptied. */
  onClear?(): unknown;
  /** What being empty means. */
  empty?: string;
}

/** Takes effect on Enter or on leaving, so that a half-typed value does nothing. */
export function NumberInput({ label, value, onChange, onClear, empty = 'auto' }: NumberProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    setTyped(undefined);
    if (typed === undefined || typed === showNumber(value)) return;
    void attempt(() => (onClear && !typed.trim() ? onClear() : onChange(new Entry(typed, label).real())));
  };
  return (
    <input
      type="text"
      className="number"
      aria-label={label}
      placeholder={onClear && empty}
      spellCheck={false}
      value={typed ?? showNumber(value)}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
    />
  );
}

export function NumberRow(props: NumberProps): ReactNode {
  return (
    <div className="row">
      <span>{props.label}</span>
      <NumberInput {...props} />
    </div>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: readonly Value[];
  nameOf?(value: Value): string;
  onChange(value: Value): unknown;
}

export function Select<Value>({ label, value, options, nameOf = String, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <select
      aria-label={label}
      value={`${value}`}
      onChange={({ target }) => attempt(() => onChange(options[target.selectedIndex]))}
    >
      {options.map((option) => (
        <option key={`${option}`} value={`${option}`}>
          {nameOf(option)}
        </option>
      ))}
    </select>
  );
}

export function Choice<Value>(props: ChoiceProps<Value>): ReactNode {
  return (
    <div className="row">
      <span>{props.label}</span>
      <Select {...props} />
    </div>
  );
}

export function Check({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean;
  onChange(value: boolean): unknown;
}): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

/** A button that unfolds a small sheet, which a click elsewhere or Escape folds again. */
export function Menu({
  label,
  icon: Icon,
  children,
}: {
  label: string;
  icon: LucideIcon;
  children: ReactNode;
}): ReactNode {
  const [open, setOpen] = useState(false);
  const whole = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!open) return;
    const stop = new AbortController();
    const { signal } = stop;
    const outside = ({ target }: Event): unknown => whole.current?.contains(target as Node) || setOpen(false);
    const onEscape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      setOpen(false);
      whole.current?.querySelector('button')?.focus();
    };
    document.addEventListener('pointerdown', outside, { signal });
    document.addEventListener('focusin', outside, { signal });
    document.addEventListener('keydown', onEscape, { signal });
    whole.current?.lastElementChild?.scrollIntoView({ block: 'nearest' });
    return () => stop.abort();
  }, [open]);
  return (
    <div className="menu" ref={whole}>
      <button
        type="button"
        className="tool"
        aria-label={label}
        title={label}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <Icon aria-hidden size="1.15em" />
      </button>
      {open && <div className="sheet">{children}</div>}
    </div>
  );
}
