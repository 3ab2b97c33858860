import { expect, it } from 'vitest';
import { loadModule } from '../../src/host/load-module.js';
import { scratch } from '../support/play.js';

const file = scratch();

it.each([
  ['rules.TS', 'export const capacity: number = 2;'],
  ['rules.Mts', 'export const capacity: number = 2;'],
  ['rules', 'export const capacity: number = 2;'],
  ['rules.MJS', 'export const capacity = 2;'],
  ['rules.CJS', 'exports.capacity = 2;'],
])('loads %s', async (name, text) => expect((await loadModule(file(name, text))).capacity).toBe(2));
