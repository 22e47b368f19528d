import { type ModeSeries, modeSeries, stripOf } from '../analysis/modes';
import type { Notice } from '../analysis/notice';
import { chooseEngine, type EngineChoice, type Platform } from '../engine/choice';
import type { Cut, EngineInfo } from '../engine/types';
import type { Frame } from '../frames/columns';
import { pageBounds, Recording } from '../frames/recording';
import { clamp } from '../numerics/arrays';
import { messageOf } from '../scenario/errors';
import type { Scenario, ScenarioInput } from '../scenario/types';
import { runToEnd } from './api';
import { type RunOptions, type RunResult, RunStopped } from './contract';
import { Simulation, type Snapshot } from './simulation';

/** What the page gets for each request. */
export interface Reply {
  frames: Frame[];
  /** One for each cut, at the last good step. */
  pictures: Float32Array[];
  notices: Notice[];
  engine: EngineInfo;
  finished: boolean;
  /** A snapshot that the page has not had yet. It outlives this worker there. */
  snapshot?: Snapshot;
}

/** The page's run, as its worker holds it. Calls must come one at a time. */
export class Host {
  private simulation?: Simulation;
  private notices: Notice[] = [];
  private sent?: Snapshot;
  private pictureMs = 0;

  constructor(private readonly platform: Platform) {}

  /** The run before this one is only given up once this one has started. */
  async start(scenario: Scenario, choice: EngineChoice, from?: Snapshot): Promise<Reply & { reason: string }> {
    const { kind, reason } = await chooseEngine(choice, this.platform);
    const notices: Notice[] = [];
    const next = await Simulation.start(scenario, {
      kind,
      platform: this.platform,
      from,
      onNotice: (notice) => notices.push(notice),
    });
    this.simulation?.dispose();
    [this.simulation, this.notices, this.sent] = [next, notices, from];
    return { ...(await this.reply([next.frame], [])), reason };
  }

  /** Takes up to `most` steps: no more than fit between two pictures. */
  async advance(most: number, cuts: Cut[]): Promise<Reply> {
    const { running } = this;
    const count = Math.min(most, running.stepsWithin(clamp(10 * this.pictureMs, 60, 150)));
    return this.reply(count ? await running.advance(count) : [], cuts);
  }

  /** Changes what lies ahead: the end, kicks and reversals. */
  async amend(scenario: Scenario): Promise<void> {
    this.running.scenario = scenario;
  }

  async snapshot(): Promise<Reply> {
    await this.running.snapshot();
    return this.reply([], []);
  }

  /** `window.ionscope.run`. An error's own fields would be lost on the way to the page, so they travel as data. */
  async run(input: ScenarioInput | string, options: RunOptions): Promise<{ result: RunResult; stop?: string }> {
    try {
      return { result: await runToEnd(input, options, this.platform) };
    } catch (error) {
      if (error instanceof RunStopped) return { result: error.result, stop: messageOf(error) };
      throw error;
    }
  }

  /** Runs a scenario out of sight, and gives one mode's history. */
  async trace(
    scenario: Scenario,
    choice: EngineChoice,
    field: string,
    mode: number,
  ): Promise<{ series: ModeSeries; epsilon: number }> {
    const { frames, engine } = await this.start(scenario, choice);
    const recording = new Recording(scenario, pageBounds(scenario));
    recording.push(frames[0]);
    while (!this.running.finished) for (const frame of await this.running.advance()) recording.push(frame);
    return { series: modeSeries(stripOf(scenario, recording, field), mode), epsilon: engine.epsilon };
  }

  private get running(): Simulation {
    if (!this.simulation) throw new Error('No run has been started.');
    return this.simulation;
  }

  private async reply(frames: Frame[], cuts: Cut[]): Promise<Reply> {
    const { running } = this;
    const began = performance.now();
    const pictures: Float32Array[] = [];
    for (const cut of cuts) pictures.push(new Float32Array(await running.guarded(() => running.engine.picture(cut))));
    this.pictureMs += 0.2 * (performance.now() - began - this.pictureMs);
    const snapshot = running.safe === this.sent ? undefined : running.safe;
    this.sent = running.safe;
    return {
      frames,
      pictures,
      snapshot,
      notices: this.notices.splice(0),
      engine: running.engine.device.info,
      finished: running.finished,
    };
  }
}
