import { rounded } from '../../../../kernel/plane.js';
import type { Color } from '../../colors.js';
import { dropsFrom, STOCK_ROBOT, type BlockSpec } from '../../setup/setup.js';
import { FloorPlan, mix } from '../../space/floor-plan.js';
import { spaceIn } from '../../space/spots.js';
import { DROP_ZONE, isRoom, isStore, type Zone } from '../../space/zone.js';
import { COLLIDED, type Entry } from '../server-log.js';
import { pointOn, roomAtEnd, standingAt, STEP } from './course.js';
import { nextDoorway, overdue, progressOf, surpriseAt, zoneOf, type Figure } from './figure.js';
import { figureIn, told, type ActionBeat, type Givens, type Story } from './story.js';
import { SURPRISE } from './surprise.js';
import type { Travels } from './travels.js';

/** A block lies about this share of its room's width from the middle. */
const OFF_CENTRE = 0.3;
const JUST_LEFT_TICKS = 15;
/** How long before its centre a robot's square is over a threshold. */
const OVERLAP_TICKS = STOCK_ROBOT.size / 2 / STEP;

/** The ways in which a story may go on at a `goToBlock`, a `pickUp` and a `putDown`. */
export class Handlings {
  private readonly blocks: ReadonlyMap<number, BlockSpec>;
  private readonly plan: FloorPlan;
  /** The lines whose robot's next line is a collision. */
  private readonly beforeCollision = new Set<Entry | undefined>();

  constructor(
    private readonly givens: Givens,
    private readonly travels: Travels,
  ) {
    this.blocks = new Map(givens.setup.blocks.map((block) => [block.id, block]));
    this.plan = FloorPlan.of(givens.setup.zones);
    const latest = new Map<string, Entry>();
    for (const entry of givens.log.entries) {
      if (entry.action === COLLIDED) this.beforeCollision.add(latest.get(entry.robot));
      if (entry.action[0] !== 'sendMessage') latest.set(entry.robot, entry);
    }
  }

  goToBlock(story: Story, figure: Figure, beat: ActionBeat, id: number): Story[] {
    const [here, room] = [zoneOf(figure), this.roomOf(story, id)];
    if (room === here.name) {
      const away = OFF_CENTRE * Math.min(here.width, here.height);
      const course = standingAt({ x: rounded(here.x + away), y: here.y }, here);
      const beside = {
        ...figure,
        course,
        passed: 0,
        doubt: away / STEP / 2,
        approached: id,
        visit: undefined,
      };
      return [told(story, beside, overdue(figure, beat.tick, this.givens.pace), beat)];
    }
    // An agent that is stuck repeats itself, which is no further evidence.
    const surprise = figure.approached === id ? 0 : this.surpriseAtAbsent(story, figure, id, beat);
    const refused = told(story, { ...figure, approached: id }, surprise, beat);
    if (room === undefined) return [refused];
    // BW4T2 went to any block. A later server is taken to do so only if nothing else explains its game.
    const odd = this.givens.log.isOlderFormat ? 0 : SURPRISE.goesToAnyBlock;
    const leading = { ...beat, assumed: `my goToBlock leads me to ${room}, as in BW4T2` };
    const trips = this.travels.goTo(story, figure, leading, ['goTo', room], 0);
    return [
      refused,
      ...trips.map((next) => told(next, { ...figureIn(next, figure.name), approached: id }, odd)),
    ];
  }

  pickUp(story: Story, figure: Figure, beat: ActionBeat, named: number | undefined): Story[] {
    const id = named ?? figure.approached;
    if (id !== undefined) return this.reachFor(story, figure, beat, id);
    const here = zoneOf(figure).name;
    const oneOfEachColor = new Map(this.blocksIn(story, here).map((block) => [block.color, block.id]));
    if (oneOfEachColor.size === 0) return [told(story, figure, SURPRISE.notInRoom.afar, beat)];
    const guessed = { ...story, surprise: story.surprise + SURPRISE.unnamedBlock };
    return [...oneOfEachColor].flatMap(([color, block]) =>
      this.reachFor(
        guessed,
        figure,
        { ...beat, assumed: `my pickUp names no block, and a ${color} one fits` },
        block,
      ),
    );
  }

  putDown(story: Story, figure: Figure, beat: ActionBeat, change: number): Story[] {
    const here = zoneOf(figure);
    const doorway = nextDoorway(figure);
    if (isRoom(here)) {
      const assumed = doorway && `by the record's times, I am still in ${here.name} at my putDown`;
      return [this.release(story, figure, here, doorway ? change : 0, { ...beat, assumed })];
    }
    const { course } = figure;
    const atDoor = this.dropAtDoor(story, figure, beat);
    const inHall = { ...beat, isAtDoor: false, assumed: "by the record's times, my putDown is in a hall" };
    const progress = progressOf(figure, beat.tick);
    const isThere = !roomAtEnd(course) && progress >= (course.borders.at(-1) ?? 0);
    const hasJustLeft = progress - (course.doorways[figure.passed - 1]?.ticks ?? -Infinity) < JUST_LEFT_TICKS;
    const { there, onLeaving } = SURPRISE.discard;
    const odd = isThere ? there : hasJustLeft ? Math.min(onLeaving, change) : change;
    if (!course.goal && atDoor.length > 0) return atDoor;
    return [...atDoor, this.release(story, figure, here, odd, inHall)];
  }

  /** A robot overlaps the drop zone in its last steps to the door, at the door, and in its first steps back. */
  private dropAtDoor(story: Story, figure: Figure, beat: ActionBeat): Story[] {
    const { setup, pace } = this.givens;
    const { course, passed } = figure;
    const [dropZone, doorway] = [this.plan.zone(DROP_ZONE), nextDoorway(figure)];
    const progress = progressOf(figure, beat.tick);
    const drop = (from: number, surprise: number): Story => {
      const ticks = Math.max(from, Math.min(from + OVERLAP_TICKS - 2, progress));
      const odd = surprise + (ticks === progress ? 0 : surpriseAt(figure, ticks, beat.tick, pace));
      const assumed = 'my putDown is at the door of the drop zone, which counts';
      return this.release(story, { ...figure, start: beat.tick - ticks }, dropZone, odd, {
        ...beat,
        isAtDoor: true,
        assumed,
      });
    };
    const begun = course.doorways[passed - 1]?.ticks ?? 0;
    const coming = this.beforeCollision.has(beat.entry) ? 0 : SURPRISE.overThreshold;
    return [
      ...(dropsFrom(setup, STOCK_ROBOT.size, pointOn(course, begun)) ? [drop(begun, 0)] : []),
      ...(doorway?.to === dropZone ? [drop(doorway.ticks - OVERLAP_TICKS + 1, coming)] : []),
    ];
  }

  private reachFor(story: Story, figure: Figure, beat: ActionBeat, id: number): Story[] {
    const { holding, grippers, approached } = figure;
    const thinking = { ...figure, missed: holding.includes(id) ? figure.missed : id };
    const room = this.roomOf(story, id);
    if (room !== zoneOf(figure).name) {
      // A `goToBlock` from outside has paid for this, unless it led the robot on its way.
      const isOnItsWay = this.givens.log.isOlderFormat && nextDoorway(figure) !== undefined;
      const isKnown = approached === id && !holding.includes(id) && !isOnItsWay;
      const assumed = room && `by the record's times, I am not in ${room} at my pickUp`;
      return [
        told(story, thinking, isKnown ? 0 : this.surpriseAtAbsent(story, figure, id, beat), {
          ...beat,
          assumed,
        }),
      ];
    }
    const isFull = holding.length >= grippers;
    const taker = {
      ...figure,
      holding: [id, ...holding],
      grippers: grippers + Number(isFull),
      missed: undefined,
    };
    const taken = told(story, taker, isFull ? SURPRISE.anotherGripper : 0, { ...beat, takes: id });
    const { miss } = SURPRISE;
    const odds = approached === id ? miss.approached : story.missed.includes(id) ? miss.again : miss.direct;
    const assumed = `my pickUp of block ${id} must have failed, as the game went on`;
    // Marked as a miss even with a full gripper, in case the robot turns out to have more.
    const failed = isFull
      ? told(story, figure, SURPRISE.gripperFull, {
          ...beat,
          misses: true,
          assumed: 'my gripper is full at my pickUp',
        })
      : {
          ...told(story, thinking, odds, { ...beat, misses: true, assumed }),
          missed: [id, ...story.missed.slice(0, 20)],
        };
    return [this.move(taken, id, null, -1 - story.figures.indexOf(figure)), failed];
  }

  /** What an agent does says what it believes, so a wrong colour is as odd in an empty gripper as in a full one. */
  private release(story: Story, figure: Figure, onto: Zone, surprise: number, beat: ActionBeat): Story {
    const [top, ...holding] = figure.holding;
    const meant = top ?? figure.missed;
    const color: Color | undefined = this.blocks.get(meant ?? -1)?.color;
    const isDrop = onto.name === DROP_ZONE;
    const isDue = isDrop && color === this.givens.setup.sequence[story.sequenceIndex];
    const odd = meant === undefined ? SURPRISE.emptyHanded : isDrop && !isDue ? SURPRISE.wrongColor : 0;
    const after = { ...figure, holding, missed: undefined, approached: undefined };
    if (top === undefined) return told(story, after, surprise + odd, { ...beat, assumed: undefined });
    const next = told(story, after, surprise + odd, beat);
    if (isStore(onto) && this.blocksIn(story, onto.name).length >= spaceIn(onto))
      return told(story, figure, odd, beat);
    const moved = this.move(next, top, isStore(onto) ? onto.name : null, isRoom(onto) ? onto.id : 0.5);
    return isDue ? { ...moved, sequenceIndex: story.sequenceIndex + 1 } : moved;
  }

  private surpriseAtAbsent(story: Story, figure: Figure, id: number, { tick, entry }: ActionBeat): number {
    const gone = SURPRISE.blockGone[entry.action[0] === 'pickUp' ? 'pickUp' : 'goToBlock'];
    const rooms = [this.roomOf(story, id), this.blocks.get(id)?.room];
    if (rooms.includes(zoneOf(figure).name)) return gone;
    const { atDoor, afar } = SURPRISE.notInRoom;
    const doorway = nextDoorway(figure);
    if (!doorway || !rooms.includes(doorway.to.name)) return afar;
    const early =
      figure.start + doorway.ticks > tick ? surpriseAt(figure, doorway.ticks, tick, this.givens.pace) : 0;
    return Math.min(afar, atDoor + early) + (rooms[0] === undefined ? gone : 0);
  }

  private move(story: Story, id: number, room: string | null, where: number): Story {
    // A sum, since the order of two robots' moves makes no difference.
    return {
      ...story,
      moved: new Map(story.moved).set(id, room),
      fate: (story.fate + mix(mix(1, id), where)) & 0x3fffffff,
    };
  }

  private roomOf({ moved }: Story, id: number): string | undefined {
    return moved.has(id) ? (moved.get(id) ?? undefined) : this.blocks.get(id)?.room;
  }

  private blocksIn(story: Story, room: string): BlockSpec[] {
    return this.givens.setup.blocks.filter(({ id }) => this.roomOf(story, id) === room);
  }
}
