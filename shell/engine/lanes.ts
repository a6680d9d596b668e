// Keeps the runs of different owners apart, so that none waits behind another's.

import type { EngineWorker, Workers } from './engine-worker.js';

const mostSideLanes = 5;

interface Lane {
  readonly workers: Workers;
  /** Who has it, or had it last. */
  owner?: string;
  /** That owner's requests under way. A cancelled one does not count: it ends in a moment. */
  load: number;
}

export class Lanes {
  private readonly main: Lane;
  private readonly sides: Lane[] = [];

  constructor(
    usual: Workers,
    private readonly makeWorker: () => EngineWorker,
  ) {
    this.main = { workers: usual, load: 0 };
  }

  get workers(): EngineWorker[] {
    return [this.main, ...this.sides].flatMap((lane) => lane.workers);
  }

  /** Lends the usual workers or, if they are busy for another owner, a further one. */
  async lend<Answer>(owner: string, work: (workers: Workers) => Promise<Answer>): Promise<Answer> {
    const lane = this.laneFor(owner);
    lane.owner = owner;
    lane.load += 1;
    try {
      return await work(lane.workers);
    } finally {
      lane.load -= 1;
    }
  }

  private laneFor(owner: string): Lane {
    if (this.main.load === 0 || this.main.owner === owner) return this.main;
    // The one that it had last still has its models cached.
    const side =
      this.sides.find((lane) => lane.owner === owner) ?? this.sides.find((lane) => lane.load === 0);
    if (side !== undefined) return side;
    if (this.sides.length === mostSideLanes) return this.main;
    const added: Lane = { workers: [this.makeWorker()], load: 0 };
    this.sides.push(added);
    return added;
  }
}
