import type { Command } from 'commander';
import { define } from './define.js';
import { count, having, whole } from './options.js';

export function addMaps(program: Command): void {
  program.commandsGroup('Maps and old games:');

  const map = program
    .command('map')
    .description('make, draw or check a map')
    .addHelpText('after', '\nExamples:\n  bw4t map new --rows 4 --out mine.xml');
  const withFile = (command: Command): Command =>
    command
      .option('--out <file>', 'where to write (default: standard output)')
      .option('--force', 'overwrite an existing file');
  const withWorld = (command: Command): Command =>
    command
      .option('--world <name|file>', 'the world, or the file of your own (default: bw4t)')
      .option('--seed <n>', 'the seed that places the blocks', whole);

  withFile(
    define(
      map,
      'new',
      "write a map in BW4T's XML",
      ['map new --rows 4 --columns 5 --chargers 2 --out mine.xml'],
      async () => (await import('../map.js')).create,
    ),
  )
    .option('--rows <n>', 'rows of rooms (default: 3)', count)
    .option('--columns <n>', 'rooms in a row (default: 3)', count)
    .option('--robots <n>', 'entities (default: 3)', count)
    .option('--blocks <n>', 'blocks in all (default: 3 a room)', count)
    .option('--sequence <n>', 'colours to deliver (default: 6)', count)
    .option('--chargers <n>', 'charging zones (default: 0)', count)
    .option('--seed <n>', "the map's own seed", whole);
  having(
    define(
      map,
      'show <map>',
      'draw a map as SVG',
      ['map show large --out large.svg'],
      async () => (await import('../map.js')).show,
    ),
    withFile,
    withWorld,
  );
  withWorld(
    define(
      map,
      'lint <map>',
      'list what is untidy in a map, or keeps it from being won',
      ['map lint mine.xml'],
      async () => (await import('../map.js')).lint,
    ),
  );

  define(
    program,
    'import <server-log...>',
    're-enact logs of the Java server: one, several or a folder',
    ['import BW4T.log --out game.jsonl', 'import logs --out games', 'import BW4T.log.* --map mine.xml'],
    async () => (await import('../import.js')).importCommand,
  )
    .option(
      '--out <log|folder>',
      'where to record; for several files or a folder, the folder for the logs and games.csv (default: a new one in runs/)',
    )
    .option('--force', 'overwrite existing files')
    .option('--map <map>', 'the map that they were played on (default: the stock layout)');
}
