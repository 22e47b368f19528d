import type { AxisName } from '../../course/views';
import { KNOB_NAMES, KNOBS } from '../../scenario/knobs';
import type { Scenario } from '../../scenario/types';
import { formatNumber } from '../format';
import type { Axis } from '../types';

export const OMEGA_LABEL = 'ω (Ω)';
export const GROWTH_LABEL = 'γ (Ω)';
export const K_LABEL = 'k (1/d_{i})';

const UNITS: Record<string, string> = {
  rho: 'en_{0}',
  n: 'n_{0}',
  p: 'B_{0}^{2}/μ_{0}',
  B: 'B_{0}',
  E: 'v_{A}B_{0}',
  u: 'v_{A}',
  T: 'm_{p}v_{A}^{2}',
};

const lowered = (name: string): string => name.replace(/[123]/, (digit) => '₁₂₃'[Number(digit) - 1]);
const bare = (name: string): string => name.replace(/^s\d_/, '');

export const axisSymbol = (name: AxisName): string => lowered(name);
export const axisLabel = (name: AxisName): string => `${lowered(name)} (${name.startsWith('v') ? 'v_{A}' : 'd_{i}'})`;

export function timeAxis({ time }: Scenario): Axis {
  return { label: 't (1/Ω)', range: [0, time.end || 1] };
}

export function fieldSymbol(name: string): string {
  return lowered(bare(name)).replace('rho', 'ρ').replace('par', '∥').replace('perp', '⊥');
}

export function fieldUnit(name: string): string {
  return UNITS[bare(name)] ?? UNITS[bare(name)[0]];
}

/** With the species' name, which is the user's text. */
export function fieldTitle(name: string, { species }: Scenario): string {
  const owner = /^s(\d)_/.exec(name);
  return `${fieldSymbol(name)}${owner ? ` of ${species[Number(owner[1]) - 1].name}` : ''}`;
}

/** What sets a pinned run apart from the present one. */
export function pinnedName(pinned: Scenario, scenario: Scenario): string {
  const differs = KNOB_NAMES.find(
    (name) => Math.abs((KNOBS[name].get(pinned) ?? 0) / (KNOBS[name].get(scenario) ?? 0) - 1) > 1e-6,
  );
  const value = differs && KNOBS[differs].get(pinned);
  return differs && value !== undefined ? `pinned: ${KNOBS[differs].label} = ${formatNumber(value, 3)}` : 'pinned';
}

/** One line that says what was run. */
export function parameterLine(scenario: Scenario): string {
  const { name, electrons, space, species, time } = scenario;
  const symbols = {
    thermalSpeed: '√(2T/m)',
    anisotropy: 'T⊥/T∥',
    field: 'B',
    angle: 'θ (°)',
    kappa: 'κ',
    gamma: 'γₑ',
    debyeLength: 'λ',
    amplitude: 'perturbation',
  };
  const values = Object.entries(symbols).flatMap(([knob, symbol]) => {
    const value = KNOBS[knob as keyof typeof symbols].get(scenario);
    return value === undefined || (knob === 'debyeLength' && !value) ? [] : [`${symbol} = ${formatNumber(value)}`];
  });
  const grid = [...space, ...species[0].velocity].map(({ cells }) => cells).join('×');
  const unbroken = [
    `${electrons.closure} closure`,
    ...values,
    `L = ${formatNumber(space[0].length)}`,
    `${grid} cells`,
    `Δt = ${formatNumber(time.step)}`,
  ];
  return `${name}: ${unbroken.map((part) => part.replace(/ /g, '\u00a0')).join(', ')}.`;
}
