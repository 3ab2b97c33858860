import { golog, openLog, runExperiment, startRun } from '../../dist/src/index.js';
import { gridMap } from '../../dist/src/worlds/bw4t/map/grid-map.js';
import { writeXmlMap } from '../../dist/src/worlds/bw4t/map/write-xml-map.js';

const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

const probes = {
  open: (path) => ({ events: openLog(path).events.length, megabytes: peakMegabytes() }),

  async crowd(robots) {
    const text = writeXmlMap(gridMap({ rows: 10, columns: 10, robots: 0, sequence: 30, spareBlocks: 220 }));
    const { outcome, events } = await (
      await startRun({ input: { name: 'crowd', text }, robots: Number(robots) })
    ).finish();
    return { outcome, events, megabytes: peakMegabytes() };
  },

  async explore(robots, rooms) {
    const { explore } = await import('../../dist/src/testing.js');
    const start = performance.now();
    const { complete, states } = await explore({ robots: Number(robots), rooms: Number(rooms) });
    return { complete, states, milliseconds: performance.now() - start, megabytes: peakMegabytes() };
  },

  async resume(out, seeds) {
    const { resumed } = await runExperiment({ inputs: 'tiny', seeds: Number(seeds), out });
    return { resumed, megabytes: peakMegabytes() };
  },

  /** Engines live outside the heap, so this is the resident size. Without an agent, it plans in sGolog. */
  async prolog(repeats, agent, maxTicks) {
    let early;
    for (let seed = 1; seed <= repeats; seed++) {
      if (agent) await (await startRun({ agent, seed, maxTicks: maxTicks && Number(maxTicks) })).finish();
      else await golog('forager', 'execute');
      if (seed === repeats / 4) early = peakMegabytes();
    }
    return { growth: peakMegabytes() / early, megabytes: peakMegabytes() };
  },

  /** The live heap after a tenth of the episodes, and after all. */
  async heap(episodes) {
    const live = [];
    for (let seed = 1; seed <= episodes; seed++) {
      await (await startRun({ input: 'tiny', seed })).finish();
      if (seed !== episodes / 10 && seed !== Number(episodes)) continue;
      globalThis.gc();
      live.push(process.memoryUsage().heapUsed);
    }
    return { growth: live[1] / live[0] };
  },
};

const [name, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await probes[name](...args)));
