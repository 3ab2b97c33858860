import { act, Beliefs, cascade, defineAgent, plan, whenDue, whileDo } from 'bw4t-kernel';

const drive = (name: string, action: [string, string | number], until: (me: Beliefs) => boolean) =>
  act<Beliefs>(name, { uses: 'wheels', do: action, until });
const goTo = (place: string) => drive(`goTo(${place})`, ['goTo', place], (me) => me.at === place);

/** A weighing that is stopped is worthless, and begins again. */
const weigh = act<Beliefs>('weigh', { uses: 'arm', ticks: 150, resume: { restartFrom: 'weigh' } });

const nextStep = (me: Beliefs) => {
  const [block] = me.blocksOf(me.needed);
  if (me.holding.length > 0) return cascade(goTo('DropZone'), act('drop', { do: ['putDown'] }));
  if (!block) return goTo(me.unvisited()[0] ?? 'DropZone');
  const approach = drive('approach', ['goToBlock', block.id], (now) => now.inReach.has(block.id));
  return cascade(goTo(block.room), approach, weigh, act('grip', { do: ['pickUp', block.id] }));
};

/** It outranks nothing, and needs nothing that the work does. */
const report = act<Beliefs>('report', { uses: 'voice', do: ['sendMessage', 'all', 'All is well'] });

export default defineAgent<Beliefs>({
  beliefs: () => new Beliefs(),
  intends: [whileDo((me) => me.needed !== undefined, plan('work', nextStep))],
  reactions: [whenDue({ at: 200, every: 200 }, report)],
});
