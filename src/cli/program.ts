import { createRequire } from 'node:module';
import { Command } from 'commander';
import { inPackage } from '../host/package-root.js';
import { printable } from '../input/escape.js';
import { addChecking } from './usage/checking.js';
import { addLookingBack } from './usage/looking-back.js';
import { addMaps } from './usage/maps.js';
import { addPlanning } from './usage/planning.js';
import { addPlaying } from './usage/playing.js';
import { addStudying } from './usage/studying.js';

const { version } = createRequire(import.meta.url)(inPackage('package.json')) as { version: string };

export const program = new Command('bw4t')
  .description('Blocks World for Teams as a repeatable, replayable simulation.')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .addHelpText('after', '\nExamples:\n  bw4t run --export\n  bw4t help run')
  .exitOverride();

for (const addGroup of [addPlaying, addLookingBack, addChecking, addStudying, addPlanning, addMaps])
  addGroup(program);
program.commandsGroup('Help:').helpCommand('help [command]', "show a command's options and examples");
