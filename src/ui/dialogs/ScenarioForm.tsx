import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { range } from '../../numerics/arrays';
import { DERIVATIVES } from '../../numerics/grid';
import { CLOSURE_NAMES } from '../../physics/closures/index';
import { LIMITS } from '../../scenario/limits';
import { ADVECTIONS, type Scenario, SPACE_NAMES, SPLITTINGS } from '../../scenario/types';
import { Action, Choice } from '../controls/inputs';
import { fromText, newSpecies, setVelocityAxes, toText } from './draft';

interface Props {
  draft: Scenario;
  /** A value has been typed. */
  onEdit(): void;
  /** Parts have been added or removed, so every field must be filled anew. */
  onReshape(): void;
}

const METHOD_NAMES: Record<string, string> = {
  strang: 'Strang',
  lie: 'Lie',
  fourier: 'Fourier',
  spline3: 'cubic spline',
  spline5: 'quintic spline',
};

export function ScenarioForm({ draft, onEdit, onReshape }: Props): ReactNode {
  const field = <Owner extends object>(label: string, owner: Owner, key: keyof Owner, wide = false): ReactNode => (
    <label key={label} className={`field${wide ? ' wide' : ''}`}>
      {label}
      <input
        type="text"
        spellCheck={false}
        defaultValue={toText(owner[key])}
        onChange={({ target }) => {
          Object.assign(owner, { [key]: key === 'name' ? target.value : fromText(target.value) });
          onEdit();
        }}
      />
    </label>
  );
  const choice = <Owner extends object>(
    label: string,
    owner: Owner,
    key: keyof Owner,
    options: readonly string[],
  ): ReactNode => (
    <Choice
      label={label}
      value={`${owner[key]}`}
      options={options}
      nameOf={(name) => METHOD_NAMES[name] ?? name}
      onChange={(value) => {
        Object.assign(owner, { [key]: value });
        onEdit();
      }}
    />
  );
  const reshape = (change: () => unknown) => (): void => {
    change();
    onReshape();
  };
  const remove = (label: string, list: unknown[], index: number, fewest: number): ReactNode => (
    <Action
      label={label}
      icon={Trash2}
      bare
      disabled={list.length <= fewest}
      onClick={reshape(() => list.splice(index, 1))}
    />
  );
  const { space, species, electrons, numerics, kicks } = draft;
  const axes = species[0].velocity.length;
  const lowered = (index: number): string => '₁₂₃'[index];
  return (
    <>
      <div className="fields">
        {field('Name', draft, 'name', true)}
        {field('Time step', draft.time, 'step')}
        {field('End time', draft.time, 'end')}
      </div>
      <fieldset>
        <legend>Axes</legend>
        <div className="fields">
          <Choice
            label="Space axes"
            value={space.length}
            options={[1, 2, 3]}
            onChange={(count) =>
              reshape(() =>
                Object.assign(draft, {
                  space: range(count).map((i) => space[i] ?? { length: space[0].length, cells: 8 }),
                }),
              )()
            }
          />
          <Choice
            label="Velocity axes"
            value={axes}
            options={[2, 3]}
            onChange={(count) => reshape(() => setVelocityAxes(draft, count))()}
          />
        </div>
        <div className="fields">
          {space.map((axis, i) => [
            field(`Length in ${SPACE_NAMES[i]}`, axis, 'length'),
            field(`Cells in ${SPACE_NAMES[i]}`, axis, 'cells'),
          ])}
        </div>
      </fieldset>
      {[...species.entries()].map(([index, one]) => (
        <fieldset key={index}>
          <legend>Species {index + 1}</legend>
          <div className="fields">
            {field('Species name', one, 'name')}
            {field('Charge', one, 'charge')}
            {field('Mass', one, 'mass')}
            {field('Added f(x, v1, v2, …)', one, 'distribution', true)}
            {remove(`Remove species ${index + 1}`, species, index, 1)}
          </div>
          <div className="fields narrow">
            {one.velocity.map((axis, i) => [
              field(`v${lowered(i)} from`, axis, 'min'),
              field(`v${lowered(i)} to`, axis, 'max'),
              field(`v${lowered(i)} cells`, axis, 'cells'),
            ])}
          </div>
          {[...one.populations.entries()].map(([number, population]) => (
            <div key={number} className="fields">
              {field('Density', population, 'density', true)}
              {field('Thermal speed √(2T/m)', population, 'thermalSpeed', true)}
              {field('Drift', population, 'drift', true)}
              {remove(`Remove population ${number + 1}`, one.populations, number, 0)}
            </div>
          ))}
          <Action
            label="Add a population"
            onClick={reshape(() =>
              one.populations.push({
                density: 0.1,
                drift: Array(axes).fill(0),
                thermalSpeed: structuredClone(one.populations[0]?.thermalSpeed ?? 1),
              }),
            )}
          />
        </fieldset>
      ))}
      <Action
        label="Add a species"
        disabled={species.length >= LIMITS.species}
        onClick={reshape(() => species.push(newSpecies(draft)))}
      />
      <fieldset>
        <legend>Magnetic field and electrons</legend>
        <div className="fields">{range(3).map((i) => field(`B${lowered(i)}`, draft.magneticField, i, true))}</div>
        <div className="fields">
          {choice('Closure', electrons, 'closure', CLOSURE_NAMES)}
          {field('κ', electrons, 'kappa')}
          {field('γ', electrons, 'gamma')}
          {field('Debye length', electrons, 'debyeLength')}
          {field('Starting pressure', electrons, 'pressure', true)}
        </div>
      </fieldset>
      <fieldset>
        <legend>Kicks</legend>
        {[...kicks.entries()].map(([index, kick]) => (
          <div key={index} className="fields">
            {field('Time of the kick', kick, 'time')}
            {field('Velocity of the kick', kick, 'velocity', true)}
            {remove(`Remove kick ${index + 1}`, kicks, index, 0)}
          </div>
        ))}
        <Action label="Add a kick" onClick={reshape(() => kicks.push({ time: 0, velocity: Array(axes).fill(0) }))} />
      </fieldset>
      <fieldset>
        <legend>Numerics</legend>
        <div className="fields">
          {choice('Splitting', numerics, 'splitting', SPLITTINGS)}
          {choice('Shifts in space', numerics, 'spaceAdvection', ADVECTIONS)}
          {choice('Shifts in velocity', numerics, 'velocityAdvection', ADVECTIONS)}
          {choice('Derivatives', numerics, 'derivative', DERIVATIVES)}
        </div>
      </fieldset>
    </>
  );
}
