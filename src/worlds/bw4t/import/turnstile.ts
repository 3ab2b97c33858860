import type { Engine } from '../../../kernel/engine.js';
import { lookUp } from '../../../kernel/look-up.js';
import { isGuarded, type Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import type { RobotView, TripView, View } from '../view.js';
import { doorwaysOn, type Doorway } from './inference/course.js';
import type { Beat, DoorBeat } from './inference/story.js';

const isAtDoor = (beat: Beat): beat is DoorBeat => beat.type === 'passes' || beat.type === 'turnedAway';

/** Beats in their order, of which any may be struck off. */
class Queue {
  private readonly beats: Beat[] = [];
  private head = 0;

  constructor(private readonly done: ReadonlySet<Beat>) {}

  add(beat: Beat): void {
    this.beats.push(beat);
  }

  get first(): Beat | undefined {
    while (this.done.has(this.beats[this.head] as Beat)) this.head++;
    return this.beats[this.head];
  }
}

/** Knows whose turn it is at each door, and who is about to come out of turn. */
export class Turnstile {
  private readonly done = new Set<Beat>();
  private readonly byRobot = new Map<string, Queue>();
  private readonly byPlace = new Map<string, Queue>();
  private readonly doorways = new WeakMap<TripView, readonly Doorway[]>();

  constructor(
    private readonly engine: Engine<View>,
    private readonly setup: Setup,
    beats: readonly Beat[],
  ) {
    const enqueue = (queues: Map<string, Queue>, key: string, beat: Beat): void => {
      if (!queues.has(key)) queues.set(key, new Queue(this.done));
      queues.get(key)?.add(beat);
    };
    for (const beat of beats) {
      if (beat.type === 'acts' && beat.entry.action[0] === 'sendMessage') continue;
      enqueue(this.byRobot, beat.robot, beat);
      if (isAtDoor(beat)) for (const place of this.doorsOf(beat.doorway)) enqueue(this.byPlace, place, beat);
    }
  }

  isDone(beat: Beat): boolean {
    return this.done.has(beat);
  }

  strikeOff(beat: Beat): void {
    this.done.add(beat);
  }

  /** The next doorway on the robot's trip, with the tick at which it gets there. */
  ahead({ trip }: RobotView): Doorway | undefined {
    if (!trip) return undefined;
    let doorways = this.doorways.get(trip);
    if (!doorways) {
      const [x = 0, y = 0] = trip.route[0] ?? [];
      const origin = FloorPlan.of(this.setup.zones).zoneAt({ x, y });
      this.doorways.set(trip, (doorways = doorwaysOn(trip.route, origin, this.setup).doorways));
    }
    return doorways.find(({ ticks }) => ticks > this.engine.clock.now);
  }

  /** The beat that the robot's next doorway would be, if nothing else must happen before it. */
  turnOf(robot: RobotView): DoorBeat | undefined {
    const [doorway, beat] = [this.ahead(robot), this.byRobot.get(robot.spec.name)?.first];
    if (!doorway || !beat || !isAtDoor(beat)) return undefined;
    const doors = this.doorsOf(beat.doorway);
    const isSame = doors.join() === this.doorsOf(doorway).join();
    return isSame && doors.every((place) => lookUp(this.byPlace, place).first === beat) ? beat : undefined;
  }

  private doorsOf({ from, to }: Doorway): string[] {
    return [from, to].filter((zone) => isGuarded(zone, this.setup)).map(({ name }) => name);
  }
}
