import type { Term } from '../../../kernel/term.js';
import type { Color, GRAY } from '../colors.js';

export type SeenColor = Color | typeof GRAY;
export type TravelState = 'arrived' | 'traveling' | 'collided';
export type Functionality = 'GPS' | 'ForgetMeNot';

/** BW4T3 sends these always, and its version 3.8 on change. */
export const NEGATED_IN_3_8: readonly string[] = ['in', 'holding', 'atBlock', 'occupied', 'player', 'bumped'];

/** The percepts that a dialect, or an e-Partner, takes back with `not`. */
type Negatable =
  | readonly ['in', room: string]
  | readonly ['atBlock', block: number]
  | readonly ['occupied', room: string]
  | readonly ['color', block: number, color: SeenColor]
  | readonly ['holding', block: number]
  | readonly ['heldBy' | 'player' | 'bumped', name: string]
  | readonly ['isTaken', robot: number];

export type MapPercept =
  | readonly ['place' | 'room' | 'chargeZone' | 'blockade', name: string]
  | readonly ['zone', id: number, name: string, x: number, y: number, neighbours: readonly string[]]
  | readonly ['box', name: string, x: number, y: number, width: number, height: number]
  | readonly ['door', room: string, x: number, y: number, orientation: 'horizontal' | 'vertical'];

/** Every percept of a robot or an e-Partner. docs/bw4t-reference.md says when each is sent. */
export type Percept =
  | Negatable
  | MapPercept
  | readonly ['not', Negatable]
  | readonly ['ownName' | 'at' | 'dialect', name: string]
  | readonly ['robot' | 'bot' | 'block', id: number]
  | readonly ['sequence', colors: readonly Color[]]
  | readonly ['sequenceIndex' | 'gripperCapacity' | 'speed' | 'battery' | 'batteryCapacity', value: number]
  | readonly ['state', state: TravelState]
  | readonly ['holdingblocks', blocks: readonly number[]]
  | readonly ['location', x: number, y: number]
  | readonly ['position', id: number, x: number, y: number]
  | readonly ['robotSize', id: number, width: number, height: number]
  | readonly ['oldTargetUnreachable', id: number, unreachable: 0 | 1]
  | readonly ['colorblind' | 'leftBehind' | 'oneBotPerCorridorZone', value: boolean]
  | readonly ['epartner', id: number, name: string, holder: number, functionalities: readonly Functionality[]]
  | readonly ['functionality', functionality: Functionality]
  | readonly ['message', sender: string, text: string]
  // What a person asks of the agent between them and the robot.
  | Action;

export type Action =
  | readonly ['goTo', place: string]
  | readonly ['goTo', x: number, y: number]
  | readonly ['goToBlock' | 'pickUp', block: number]
  | readonly ['pickUp' | 'putDown' | 'navigateObstacles' | 'pickUpEPartner' | 'dropEPartner']
  | readonly ['sendMessage', receiver: string, content: string | Term];
