import { doorMachine } from '../../../../machines/door.js';
import { dropZoneMachine } from '../../../../machines/drop-zone.js';
import { ePartnerMachine } from '../../../../machines/epartner.js';
import { robotMachine } from '../../../../machines/robot.js';
import type { ActorState } from '../../../kernel/world.js';
import { doorAddress, DROP_ZONE_ADDRESS, ePartnerAddress, robotAddress } from '../events.js';
import { isGuarded, type Setup } from '../setup/setup.js';
import { isMoving, type EPartnerView, type RobotView, type View } from '../view.js';

function robotState(robot: RobotView): string {
  if (robot.hasLeft) return 'gone';
  if (!robot.atDoor) return robot.state;
  if (!isMoving(robot)) return 'queuing';
  return robot.atDoor.isAdmitted && robot.trip?.delay ? 'cleared' : 'knocking';
}

const ePartnerState = ({ holder, isLeftBehind, wasHeld }: EPartnerView): string =>
  holder !== null ? 'held' : isLeftBehind ? 'forgotten' : wasHeld ? 'besideHolder' : 'lying';

export function actors(view: View, setup: Setup): ActorState[] {
  const robots = [...view.robots.values()];
  const reserved = new Set(robots.flatMap(({ atDoor }) => (atDoor?.isAdmitted ? [atDoor.place] : [])));
  return [
    ...robots.map((robot) => ({
      address: robotAddress(robot.spec.name),
      machine: robotMachine,
      state: robotState(robot),
    })),
    ...[...view.epartners.values()].map((each) => ({
      address: ePartnerAddress(each.spec.name),
      machine: ePartnerMachine,
      state: ePartnerState(each),
    })),
    {
      address: DROP_ZONE_ADDRESS,
      machine: dropZoneMachine,
      state: view.sequenceIndex < setup.sequence.length ? 'collecting' : 'complete',
    },
    ...setup.zones
      .filter((zone) => isGuarded(zone, setup))
      .map(({ name }) => ({
        address: doorAddress(name),
        machine: doorMachine,
        state: view.present.get(name)?.size ? 'held' : reserved.has(name) ? 'reserved' : 'open',
      })),
  ];
}
