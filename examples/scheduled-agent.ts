import { act, Beliefs, cascade, defineAgent, higher, plan, wheneverDo, whileDo } from 'bw4t-kernel';

const goTo = (place: string) =>
  act<Beliefs>(`goTo(${place})`, { uses: 'wheels', do: ['goTo', place], until: (me) => me.at === place });
const approach = (id: number) =>
  act<Beliefs>('approach', { uses: 'wheels', do: ['goToBlock', id], until: (me) => me.inReach.has(id) });

const nextStep = (me: Beliefs) => {
  const [block] = me.blocksOf(me.needed);
  if (me.holding.length > 0) return cascade(goTo('DropZone'), act('drop', { do: ['putDown'] }));
  if (!block) return goTo(me.unvisited()[0] ?? 'DropZone');
  return cascade(goTo(block.room), approach(block.id), act('grip', { do: ['pickUp', block.id] }));
};
const work = plan('work', nextStep, { resume: { restartFrom: 'work' } });
const recharge = plan('recharge', goTo('LeftHallC'));

export default defineAgent<Beliefs>({
  beliefs: () => new Beliefs(),
  intends: [whileDo((me) => me.needed !== undefined, work)],
  reactions: [wheneverDo({ that: 'my battery is low', holds: (me) => me.battery <= 40 }, recharge)],
  priorities: [higher(recharge, work, (me) => me.room !== 'DropZone')],
});
