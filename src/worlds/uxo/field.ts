import { z } from 'zod';
import { readJson } from '../../input/json.js';
import { fromFile, orThrow } from '../../input/problem.js';
import { Chance } from '../../kernel/chance.js';
import { checkSettings } from '../../kernel/settings.js';
import type { Request } from '../../kernel/world.js';

export const ROBOT = 'Robot';
export const ROBOT_ADDRESS = `robot:${ROBOT}`;
export const COMMANDS = ['Clear the field.', 'Blow up the UXOs.'] as const;
export const MISSIONS = ['clear', 'blowUp'] as const;
const SITUATIONS = ['in Z1', 'in Z2', 'in Z3', 'in Z4', 'battery low', 'holding'] as const;
/** The acts of the built-in agent, which a field's priorities may name. */
export const ACT_KINDS = [
  ...MISSIONS,
  ...['search', 'approach', 'examine', 'pickUp', 'drop', 'placeCharge', 'hide', 'awaitExplosion'],
  ...['go', 'retire', 'recharge', 'service', 'standStill', 'talk', 'report', 'settle'],
] as const;

const plain = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
const command = z.preprocess(
  (text) => COMMANDS.find((known) => typeof text === 'string' && plain(known) === plain(text)) ?? text,
  z.enum(COMMANDS),
);
const ticks = z.int().min(1).max(1e9);
const situation = z.enum(SITUATIONS.flatMap((name) => [name, `not ${name}`]));
const priority = z.strictObject({
  higher: z.enum(ACT_KINDS),
  lower: z.enum(ACT_KINDS),
  when: situation.optional(),
});
const object = z.strictObject({
  x: z.number().min(40).lt(240),
  y: z.number().min(0).lt(200),
  uxo: z.boolean(),
});
const incident = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('motorFault'), tick: ticks }),
  z.strictObject({ type: z.literal('intruder'), tick: ticks, ticks }),
  z.strictObject({ type: z.literal('command'), tick: ticks, command }),
]);

export const STOCK_PRIORITIES: z.infer<typeof priority>[] = [
  ...(['search', 'pickUp', 'placeCharge', 'retire', 'report'] as const).map((lower) => ({
    higher: 'recharge' as const,
    lower,
  })),
  { higher: 'recharge', lower: 'talk', when: 'battery low' },
  { higher: 'recharge', lower: 'drop', when: 'not in Z4' },
  { higher: 'drop', lower: 'recharge', when: 'in Z4' },
  { higher: 'hide', lower: 'recharge' },
  ...(['clear', 'blowUp', 'recharge'] as const).map((lower) => ({ higher: 'service' as const, lower })),
  { higher: 'standStill', lower: 'service' },
];

const MAX_OBJECTS = 1000;
const terms = {
  command: command.default(COMMANDS[0]),
  range: z.number().positive().default(1200),
  reserve: z.number().nonnegative().default(500),
  fuseTicks: ticks.default(100),
  blastTicks: ticks.default(60),
  incidents: z.array(incident).default([]),
};

export const setupSchema = z.object({ ...terms, objects: z.array(object), priorities: z.array(priority) });

/** A field before its first tick. Objects are met in the order of this list. */
export type Setup = z.infer<typeof setupSchema>;

const fileSchema = z
  .strictObject({
    ...terms,
    objects: z.array(object).max(MAX_OBJECTS).default([]),
    randomObjects: z.int().nonnegative().max(MAX_OBJECTS).default(0),
    priorities: z.array(priority).default([]),
  })
  .refine(({ range, reserve }) => reserve < range, {
    path: ['reserve'],
    error: 'the reserve must be less than the range',
  });

export interface UxoSettings {
  /** Takes the place of the field's own command. */
  readonly command?: string;
  /** How far a full battery goes. The reserve keeps its share. */
  readonly battery?: number;
}

const settingsSchema = z.object({
  command: command.optional(),
  battery: z.number().positive().optional(),
  robots: z.literal(1, 'the UXO field has one robot').optional(),
});

/** The set-up of a run, and the name of its file. */
export function readField({ input, settings, files }: Request, seed: number): { file: string; setup: Setup } {
  const chosen = checkSettings('uxo', settingsSchema, settings);
  const { name, text } = files.read(input ?? 'uxo-clear');
  const { randomObjects, ...field } = orThrow(fromFile(name, readJson(text, fileSchema)));
  const chance = new Chance(seed, 'objects');
  const drawn = Array.from({ length: randomObjects }, () => ({
    x: chance.int(45, 235),
    y: chance.int(5, 195),
    uxo: chance.int(0, 1) === 1,
  }));
  // A field's own priority between two acts takes the place of the stock ones between the same two.
  const isOverridden = ({ higher, lower }: z.infer<typeof priority>): boolean =>
    field.priorities.some((own) => [own.higher, own.lower].sort().join() === [higher, lower].sort().join());
  const range = chosen.battery ?? field.range;
  const setup: Setup = {
    ...field,
    command: chosen.command ?? field.command,
    range,
    reserve: (field.reserve * range) / field.range,
    objects: [...field.objects, ...drawn],
    priorities: [...STOCK_PRIORITIES.filter((stock) => !isOverridden(stock)), ...field.priorities],
  };
  return { file: name, setup };
}
