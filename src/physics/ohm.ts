import { solveThree } from '../numerics/linear';
import { applyGyro, gyroSeries } from '../numerics/shears';
import type { Moments, Particle } from './plasma';

/**
 * Ohm's law of massless electrons,
 *
 *     E = g − ū×B        g = (J×B − ∇p)/ρ        u_e = ū − J/ρ
 *
 * at one node. ū is the ion drift averaged over a step of Δt, which is what makes momentum exact. With φ_k as in
 * docs/method.md, a = q/m, and ρ̂ the density held above its floor, it solves
 *
 *     ((ρ̂ − ρ) I + Σ q n φ₁) ū = Σ q (φ₁ n u + n a Δt φ₂ (g + E_ext))
 *
 * At Δt = 0 that is the plain drift. Set the inputs, call `solve`, and read the outputs.
 */
export class OhmsLaw {
  readonly field = new Float64Array(3);
  readonly current = new Float64Array(3);
  /** ∇p/ρ */
  readonly force = new Float64Array(3);
  /** Pushes the ions, and is no part of E. */
  readonly external = new Float64Array(3);
  readonly electric = new Float64Array(3);
  readonly electronDrift = new Float64Array(3);
  private readonly push = new Float64Array(3);
  private readonly g = new Float64Array(3);
  private readonly turn = new Float64Array(3);
  private readonly term = new Float64Array(3);
  private readonly right = new Float64Array(3);
  private readonly matrix = new Float64Array(9);

  constructor(private readonly species: Particle[]) {}

  /** `rho` is ρ̂. No species' own density divides anything, so one may vanish. */
  solve(dt: number, moments: ArrayLike<number>[][], node: number, rho: number): void {
    const { field, current, g, push, turn, term, right, matrix, electronDrift: drift } = this;
    applyGyro(g, 0, 1 / rho, 0, field, current);
    for (let i = 0; i < 3; i++) {
      g[i] -= this.force[i];
      push[i] = g[i] + this.external[i];
      right[i] = 0;
    }
    const fieldSquared = field[0] ** 2 + field[1] ** 2 + field[2] ** 2;
    let diagonal = rho;
    let skew = 0;
    let outer = 0;
    for (let s = 0; s < this.species.length; s++) {
      const { charge, mass } = this.species[s];
      const rate = (dt * charge) / mass;
      const thetaSquared = rate * rate * fieldSquared;
      const c3 = gyroSeries(3, thetaSquared);
      const c4 = gyroSeries(4, thetaSquared);
      const c2 = 0.5 - thetaSquared * c4;
      const weight = charge * moments[s][0][node];
      diagonal -= weight * c3 * thetaSquared;
      skew += weight * c2 * rate;
      outer += weight * c3 * rate * rate;
      for (let i = 0; i < 3; i++) {
        turn[i] = rate * field[i];
        term[i] = charge * moments[s][1 + i][node];
      }
      applyGyro(term, 1, c2, c3, turn, term);
      for (let i = 0; i < 3; i++) right[i] += term[i];
      applyGyro(term, 0.5, c3, c4, turn, push);
      for (let i = 0; i < 3; i++) right[i] += weight * rate * term[i];
    }
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      matrix[4 * i] = diagonal + outer * field[i] * field[i];
      matrix[3 * i + j] = outer * field[i] * field[j] + skew * field[k];
      matrix[3 * i + k] = outer * field[i] * field[k] - skew * field[j];
    }
    solveThree(drift, matrix, right);
    applyGyro(term, 0, 1, 0, field, drift);
    for (let i = 0; i < 3; i++) {
      this.electric[i] = g[i] - term[i];
      drift[i] -= current[i] / rho;
    }
  }

  /** Solves at every node. `external` and `electronDrift` may be left out. */
  solveAll(
    dt: number,
    moments: Moments,
    { rho, field, current, force, external, electric, electronDrift }: OhmFields,
  ): void {
    for (let node = 0; node < rho.length; node++) {
      for (let i = 0; i < 3; i++) {
        this.field[i] = field[i][node];
        this.current[i] = current[i][node];
        this.force[i] = force[i][node];
        this.external[i] = external ? external[i][node] : 0;
      }
      this.solve(dt, moments, node, rho[node]);
      for (let i = 0; i < 3; i++) {
        electric[i][node] = this.electric[i];
        if (electronDrift) electronDrift[i][node] = this.electronDrift[i];
      }
    }
  }
}

/** The inputs and outputs of `OhmsLaw` over the grid. */
interface OhmFields {
  rho: Float64Array;
  field: Float64Array[];
  current: Float64Array[];
  force: Float64Array[];
  external?: Float64Array[];
  electric: Float64Array[];
  electronDrift?: Float64Array[];
}

/** The same in WGSL, after shaders/gyro.wgsl: `beginOhm`, then `addIons` for each species, then `solveOhm`. */
export const OHM_WGSL = `
struct Ohm {
  field: vec3f,
  g: vec3f,
  push: vec3f,
  currentOverRho: vec3f,
  // The drift's matrix is sums.x·I + sums.y·(· × B) + sums.z·BBᵀ.
  sums: vec3f,
  right: vec3f,
}

fn beginOhm(field: vec3f, current: vec3f, force: vec3f, applied: vec3f, rho: f32) -> Ohm {
  let g = cross(current, field) / rho - force;
  return Ohm(field, g, g + applied, current / rho, vec3f(rho, 0.0, 0.0), vec3f());
}

// The moments are q·n and q·n·u, and the rate is Δt·q/m.
fn addIons(ohm: ptr<function, Ohm>, moments: vec4f, rate: f32) {
  let turn = rate * (*ohm).field;
  let c = gyroSeries(dot(turn, turn));
  (*ohm).sums += moments.x * vec3f(-c.z * dot(turn, turn), c.y * rate, c.z * rate * rate);
  (*ohm).right += gyrate(vec3f(1.0, c.yz), turn, moments.yzw) + moments.x * rate * gyrate(vec3f(0.5, c.zw), turn, (*ohm).push);
}

// E and the electrons' drift.
fn solveOhm(ohm: Ohm) -> mat2x3f {
  let sums = ohm.sums;
  let square = dot(ohm.field, ohm.field);
  let along = (sums.y * sums.y - sums.x * sums.z) / (sums.x + sums.z * square) * dot(ohm.field, ohm.right);
  let drift = (sums.x * ohm.right - sums.y * cross(ohm.right, ohm.field) + along * ohm.field) / (sums.x * sums.x + sums.y * sums.y * square);
  return mat2x3f(ohm.g - cross(drift, ohm.field), drift - ohm.currentOverRho);
}`;

/**
 * The law's linearisation about a uniform plasma at rest: ρ δE = M·(δJ − δ(ρu)) − ∇δp. This is M, in rows.
 */
export function hallMatrix([x, y, z]: number[]): number[][] {
  return [
    [0, z, -y],
    [-z, 0, x],
    [y, -x, 0],
  ];
}
