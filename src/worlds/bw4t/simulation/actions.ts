import type { EPartnerMessage } from '../../../../machines/epartner.js';
import type { RobotMessage } from '../../../../machines/robot-protocol.js';
import { clip } from '../../../input/problem.js';
import { unknownName } from '../../../input/suggest.js';
import { formatTerm, isTerm, type Argument, type Term } from '../../../kernel/term.js';
import type { Stage } from '../../../kernel/world.js';
import { distance, rounded, type Point } from '../../../kernel/plane.js';
import { ePartnerAddress, robotAddress, type WiringFact } from '../events.js';
import { MAX_MESSAGE_BYTES } from '../limits.js';
import { messageFromTerm, messageToSentence } from '../messages/convert.js';
import { EVERYONE } from '../setup/cast.js';
import { dropsFrom, isOnMap, type Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { freeSpotNear } from '../space/spots.js';
import { DROP_ZONE, isRoom } from '../space/zone.js';
import { blocksIn, positionOf, type BlockView, type RobotView, type View } from '../view.js';
import type { Navigator } from './navigator.js';

/** The forms of each action. */
export const ACTION_FORMS = new Map([
  ['goTo', 'goTo(Place) or goTo(X, Y)'],
  ['goToBlock', 'goToBlock(BlockId)'],
  ['pickUp', 'pickUp or pickUp(BlockId)'],
  ['putDown', 'putDown'],
  ['sendMessage', 'sendMessage(Receiver, Content)'],
  ['navigateObstacles', 'navigateObstacles'],
  ['pickUpEPartner', 'pickUpEPartner'],
  ['dropEPartner', 'dropEPartner'],
]);

const OTHER_SPELLINGS = new Map([
  ['pickUpEpartner', 'pickUpEPartner'],
  ['putDownEPartner', 'dropEPartner'],
]);

type Refusal = string | undefined;

const isId = (value: Argument | undefined): value is number => Number.isInteger(value);

function nearest<T extends Point>(things: readonly T[], point: Point): T | undefined {
  return things.reduce<T | undefined>(
    (best, thing) => (!best || distance(thing, point) < distance(best, point) ? thing : best),
    undefined,
  );
}

/** Turns a player's term into a message for an actor, with the physical facts that the actor's rule needs. */
export class Actions {
  private readonly plan: FloorPlan;

  constructor(
    private readonly stage: Stage<Setup, View>,
    private readonly navigator: Navigator,
  ) {
    this.plan = FloorPlan.of(stage.setup.zones);
  }

  carryOut(player: string, term: Term, cause: number): Refusal {
    const name = OTHER_SPELLINGS.get(term[0]) ?? term[0];
    const form = ACTION_FORMS.get(name);
    if (!form) return unknownName('action', name, ACTION_FORMS.keys());
    const [, first, second] = term;
    const is = (action: string, arity: number): boolean => name === action && term.length === arity + 1;
    if (is('sendMessage', 2) && typeof first === 'string')
      return this.sendMessage(player, first, second, cause);

    const robot = this.stage.view.robots.get(player);
    if (!robot && name !== 'sendMessage') return 'an e-Partner can only send messages';
    if (robot) {
      if (is('goTo', 1) && typeof first === 'string') return this.goToPlace(robot, first, cause);
      if (is('goTo', 2) && typeof first === 'number' && typeof second === 'number') {
        return this.goToPoint(robot, { x: rounded(first), y: rounded(second) }, cause);
      }
      if (is('goToBlock', 1) && isId(first)) return this.goToBlock(robot, first, cause);
      if (is('pickUp', 0)) return this.pickUp(robot, undefined, cause);
      if (is('pickUp', 1) && isId(first)) return this.pickUp(robot, first, cause);
      if (is('putDown', 0)) return this.putDown(robot, cause);
      if (is('navigateObstacles', 0)) return this.navigator.navigateObstacles(robot, cause);
      if (is('pickUpEPartner', 0)) return this.pickUpEPartner(robot, cause);
      if (is('dropEPartner', 0)) return this.dropEPartner(robot, cause);
    }
    return `wrong arguments; write ${form}`;
  }

  dropEPartner(robot: RobotView, cause: number): Refusal {
    if (robot.epartner === null) return 'this robot holds no e-Partner';
    const message: EPartnerMessage = {
      type: 'letGo',
      robot: robot.spec.name,
      place: robot.place,
      ...this.position(robot),
    };
    this.stage.bus.post(ePartnerAddress(robot.epartner), message, cause);
    return undefined;
  }

  private goToPlace(robot: RobotView, place: string, cause: number): Refusal {
    const zone = this.plan.find(place);
    if (!zone)
      return unknownName(
        'place',
        place,
        this.plan.zones.map(({ name }) => name),
      );
    return this.navigator.goTo(robot, zone, zone, place, cause);
  }

  private goToPoint(robot: RobotView, point: Point, cause: number): Refusal {
    const label = `(${point.x}, ${point.y})`;
    if (!Number.isFinite(point.x + point.y) || !isOnMap(this.stage.setup, point))
      return `${label} is outside the map`;
    return this.navigator.goTo(robot, this.plan.zoneAt(point), point, label, cause);
  }

  private goToBlock(robot: RobotView, id: number, cause: number): Refusal {
    const isAnyAllowed = this.stage.setup.dialect === 'bw4t2';
    const block = this.lyingBlock(id);
    // One answer for a block that is elsewhere, held or gone: a refusal must not reveal which.
    if (!block || (!isAnyAllowed && block.room !== robot.place)) {
      return isAnyAllowed ? `block ${id} lies in no room` : `block ${id} is not in this room`;
    }
    return this.navigator.goTo(robot, this.plan.zone(block.room), block, `block ${id}`, cause);
  }

  private pickUp(robot: RobotView, id: number | undefined, cause: number): Refusal {
    const position = this.position(robot);
    const here = blocksIn(this.stage.view, robot.place);
    const block = id === undefined ? nearest(here, position) : here.find((lying) => lying.id === id);
    if (!block) return id === undefined ? 'no block lies here' : `block ${id} is not in this room`;
    const { color, room: place } = block;
    return this.tell(
      robot,
      { type: 'pickUp', block: block.id, color, place, distance: distance(block, position) },
      cause,
    );
  }

  private putDown(robot: RobotView, cause: number): Refusal {
    const { setup, view } = this.stage;
    if (setup.dialect === 'bw4t2' && robot.holding.length === 0) return undefined;
    const zone = this.plan.zone(robot.place);
    if (!isRoom(zone)) {
      const onto = dropsFrom(setup, robot.spec.size, this.position(robot)) ? 'dropZone' : 'hall';
      return this.tell(robot, { type: 'putDown', onto }, cause);
    }
    const onto =
      zone.name === DROP_ZONE
        ? 'dropZone'
        : freeSpotNear(zone, this.position(robot), blocksIn(view, zone.name));
    return onto ? this.tell(robot, { type: 'putDown', onto }, cause) : `${zone.name} has no free spot`;
  }

  private pickUpEPartner(robot: RobotView, cause: number): Refusal {
    if (!robot.spec.human) return 'only a HUMAN robot can carry an e-Partner';
    if (robot.epartner !== null) return 'this robot holds an e-Partner already';
    const position = this.position(robot);
    const lying = [...this.stage.view.epartners.values()].filter(
      ({ holder, place, hasLeft }) => holder === null && place === robot.place && !hasLeft,
    );
    const epartner = nearest(lying, position);
    if (!epartner) return 'no e-Partner lies here';
    const message: EPartnerMessage = {
      type: 'grab',
      robot: robot.spec.name,
      distance: distance(epartner, position),
    };
    this.stage.bus.post(ePartnerAddress(epartner.spec.name), message, cause);
    return undefined;
  }

  private sendMessage(
    sender: string,
    receiver: string,
    content: Argument | undefined,
    cause: number,
  ): Refusal {
    const { bus, view } = this.stage;
    const addressee = view.robots.get(receiver) ?? view.epartners.get(receiver);
    if (addressee?.hasLeft) return `${receiver} has left the game`;
    if (!addressee && receiver !== EVERYONE) {
      return unknownName('receiver', receiver, [EVERYONE, ...view.robots.keys(), ...view.epartners.keys()]);
    }
    const message = isTerm(content) ? messageFromTerm(content, sender) : undefined;
    const text = message ? messageToSentence(message) : content;
    if (typeof text !== 'string')
      return `${clip(formatTerm(content), 80)} is neither text nor the term of a BW4T message`;
    if (text.length > MAX_MESSAGE_BYTES / 3 && new TextEncoder().encode(text).length > MAX_MESSAGE_BYTES) {
      return `the message is past the limit of ${MAX_MESSAGE_BYTES / 1024} KB`;
    }
    const address = view.robots.has(sender) ? robotAddress(sender) : ePartnerAddress(sender);
    bus.publish<WiringFact>(address, { type: 'message', sender, receiver, text }, cause);
    return undefined;
  }

  private lyingBlock(id: number): BlockView | undefined {
    const block = this.stage.view.blocks.get(id);
    return block?.holder === null ? block : undefined;
  }

  private position(robot: RobotView): Point {
    return positionOf(robot, this.stage.clock.now);
  }

  private tell(robot: RobotView, message: RobotMessage, cause: number): undefined {
    this.stage.bus.post(robotAddress(robot.spec.name), message, cause);
    return undefined;
  }
}
