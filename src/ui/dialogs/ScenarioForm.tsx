import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { REFERENCE_LABELS } from '../../figure/views/labels';
import { range } from '../../numerics/arrays';
import { DERIVATIVES } from '../../numerics/grid';
import { CLOSURE_NAMES } from '../../physics/closures/index';
import { MODEL_NAMES, modelOf } from '../../physics/models/index';
import { LIMITS } from '../../scenario/limits';
import { thermalKeyOf, thermalOf } from '../../scenario/populations';
import type { ThermalKey } from '../../scenario/types';
import { ADVECTIONS, type Scenario, SPACE_NAMES, SPLITTINGS, THERMAL_KEYS } from '../../scenario/types';
import { Action, Check, Choice } from '../controls/inputs';
import { fromText, newSpecies, setModel, setThermalKey, setVelocityAxes, toText } from './draft';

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
  thermalSpeed: 'Thermal speed √(2T/m)',
  temperature: 'Temperature',
  beta: 'β = 2nT/B²',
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
          // An emptied temperature stays the kind that it was.
          const empty = THERMAL_KEYS.includes(key as ThermalKey) ? '' : undefined;
          Object.assign(owner, { [key]: key === 'name' ? target.value : (fromText(target.value) ?? empty) });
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
  const { space, species, electrons, numerics, kicks, reference } = draft;
  const { referenceKey } = modelOf(draft);
  const axes = species[0].velocity.length;
  const lowered = (index: number): string => '₁₂₃'[index];
  return (
    <>
      <div className="fields">
        {field('Name', draft, 'name', true)}
        <Choice
          label="Model"
          value={draft.model}
          options={MODEL_NAMES}
          onChange={(model) => reshape(() => setModel(draft, model))()}
        />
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
            options={[1, 2, 3]}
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
            {field('Collision rate', one, 'collisionRate')}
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
              <Choice
                label="Given by"
                value={thermalKeyOf(population)}
                options={THERMAL_KEYS}
                nameOf={(key) => METHOD_NAMES[key]}
                onChange={(key) => reshape(() => setThermalKey(population, key))()}
              />
              {field(METHOD_NAMES[thermalKeyOf(population)], population, thermalKeyOf(population), true)}
              {field('Drift', population, 'drift', true)}
              {field('Kappa index', population, 'kappaIndex')}
              {remove(`Remove population ${number + 1}`, one.populations, number, 0)}
            </div>
          ))}
          <Action
            label="Add a population"
            onClick={reshape(() =>
              one.populations.push({
                density: 0.1,
                drift: Array(axes).fill(0),
                ...(one.populations[0]
                  ? { [thermalKeyOf(one.populations[0])]: structuredClone(thermalOf(one.populations[0])) }
                  : { thermalSpeed: 1 }),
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
        <legend>Fields{electrons && ' and electrons'}</legend>
        <div className="fields">{range(3).map((i) => field(`B${lowered(i)}`, draft.magneticField, i, true))}</div>
        <div className="fields">
          {range(3).map((i) => field(`External E${lowered(i)}(x, t)`, draft.externalField, i, true))}
        </div>
        {electrons && (
          <>
            <div className="fields">
              {choice('Closure', electrons, 'closure', CLOSURE_NAMES)}
              {field('κ', electrons, 'kappa')}
              {field('γ', electrons, 'gamma')}
              {field('Debye length', electrons, 'debyeLength')}
              {field('Starting pressure', electrons, 'pressure', true)}
            </div>
            <div className="fields">
              {field('Resistivity', electrons, 'resistivity')}
              {field('Hyper-resistivity', electrons, 'hyperResistivity')}
              {field('Density floor', electrons, 'densityFloor')}
            </div>
          </>
        )}
        <div className="fields">
          <Check
            label="SI units too"
            value={Boolean(reference)}
            onChange={(on) =>
              reshape(() => Object.assign(draft, { reference: on ? { density: 1e6, [referenceKey]: 1 } : undefined }))()
            }
          />
          {reference && (['density', referenceKey] as const).map((key) => field(REFERENCE_LABELS[key], reference, key))}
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
          {field('Smoothing', numerics, 'smoothing')}
          {field('Absorption', numerics, 'absorption')}
        </div>
      </fieldset>
    </>
  );
}
