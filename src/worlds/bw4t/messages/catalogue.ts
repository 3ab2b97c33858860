import type { Color } from '../colors.js';

/**
 * Every message: its term, then its sentences, of which the first is the one that is sent. `Me` is the
 * sender. Where one sentence could be read as another, the more exact one comes first. wording.ts
 * adds the variants that all sentences have.
 */
export const CATALOGUE = {
  amGettingColor: [
    'imp(pickedUpFrom(Me, <color>, <room>))',
    'I am going to room <room> to get a <color> block',
    'I am getting a <color> block from room <room>',
    'I will get a <color> block from room <room>',
  ],
  aboutToDropOffBlock: [
    'imp(putDown(Me))',
    'I am going to put down a block',
    'I am going to put down a <color> block',
    'I am about to drop off a block',
    'I am about to drop off a <color> block',
  ],
  goingToRoom: ['imp(in(Me, <room>))', 'I am going to <room>'],
  lookingFor: ['imp(found(Me, <color>))', 'I am looking for a <color> block'],
  willGetColor: ['imp(holding(Me, <color>))', 'I will get a <color> block', 'I am getting a <color> block'],
  wantToGo: ['wantToGo(<room>)', 'I want to go to <room>'],

  roomContains: ['at(<color>, <room>)', 'room <room> contains a <color> block'],
  roomContainsAmount: ['at(<count>, <color>, <room>)', 'room <room> contains <count> <color> blocks'],
  roomIsEmpty: ['empty(<room>)', 'room <room> is empty'],
  blockColor: ['color(<block>, <color>)', 'block <block> is <color>'],

  inRoom: ['in(Me, <room>)', 'I am in room <room>'],
  atBox: ['at(<color>)', 'I am at a <color> box'],
  hasColor: ['holding(Me, <color>)', 'I have a <color> block.'],
  hasColorFromRoom: ['pickedUpFrom(Me, <color>, <room>)', 'I have a <color> block from room <room>.'],
  droppedOffBlock: ['putDown(Me)', 'I just dropped off a block'],
  droppedOffColor: ['putDown(Me, <color>)', 'I just dropped off a <color> block'],
  amWaitingOutsideRoom: ['waitingOutside(Me, <room>)', 'I am waiting outside room <room>'],
  weNeed: ['need(<color>)', 'We need a <color> block.'],
  checked: ['checked(<room>)', 'room <room> has been checked.'],
  checkedBy: ['checked(<player>, <room>)', 'room <room> has been checked by <player>'],

  whatIsInRoom: ['int(at(_, <room>))', 'What is in room <room>?'],
  whereIsColor: ['int(at(<color>, _))', 'Where is a <color> block?'],
  whoIsInRoom: ['int(in(_, <room>))', 'Who is in room <room>?'],
  whereShouldIGo: ['int(imp(in(Me, _)))', 'Where should I go?'],
  whatColorShouldIGet: ['int(imp(holding(Me, _)))', 'What color should I get?'],
  isAnybodyGoingToRoom: ['int(imp(in(_, <room>)))', 'Is anybody going to room <room>?'],
  hasAnybodyCheckedRoom: ['int(checked(_, <room>))', 'Has anybody checked room <room>?'],
  whoHasABlock: ['int(holding(_, <color>))', 'Who has a <color> block?'],
  willYouBeLong: ['int(willBeLong(<player>))', '<player>, will you be long?'],
  areYouClose: ['int(areClose(<player>))', '<player>, are you close?'],

  yes: ['yes', 'yes'],
  no: ['no', 'no'],
  iDoNotKnow: ['dontknow', "I don't know"],
  wait: ['wait', 'wait'],
  ok: ['ok', 'OK'],
  iDoNot: ['idont', "I don't"],
  iDo: ['ido', 'I do'],
  onTheWay: ['ontheway', 'I am on the way'],
  farAway: ['faraway', 'I am far away'],
  delayed: ['delayed', 'I am delayed'],
  almostThere: ['almostthere', 'I am almost there'],
  couldNot: ['couldnot', 'I could not'],
  okRoom: ['ok(<room>)', 'OK, room <room>'],

  getColorFromRoom: [
    'imp(pickedUpFrom(<player>, <color>, <room>))',
    '<player> get the <color> block from room <room>',
  ],
  findColor: ['imp(found(<player>, <color>))', '<player> find a <color> block'],
  putDown: ['imp(putDown(<player>))', "<player> put down the block you're holding"],
  goToRoom: ['imp(in(<player>, <room>))', '<player> go to <room>'],
} as const;

export const PLACEHOLDER = /<(\w+)>/g;

export interface MessageFields {
  readonly room: string;
  readonly player: string;
  readonly color: Color;
  readonly count: number;
  readonly block: number;
}

export type MessageType = keyof typeof CATALOGUE;

type FieldsIn<Pattern> = Pattern extends `${string}<${infer Field}>${infer Rest}`
  ? Field | FieldsIn<Rest>
  : never;

/** A message of the specification, such as `{ type: 'roomContains', room: 'RoomA1', color: 'Red' }`. */
export type Message = {
  [Type in MessageType]: { readonly type: Type } & Pick<
    MessageFields,
    FieldsIn<(typeof CATALOGUE)[Type][0]> & keyof MessageFields
  >;
}[MessageType];
