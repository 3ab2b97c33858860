// bw4t run charging --robots 1 --battery 25 --agent examples/scheduled-agent.ts
import { act, Beliefs, cascade, defineAgent, higher, plan, wheneverDo, whileDo } from 'bw4t-kernel';

const goTo = (place: string) =>
  act<Beliefs>(`goTo(${place})`, { uses: 'wheels', do: ['goTo', place], until: (me) => me.at === place });

const fetch = ({ id, room }: { id: number; room: string }) =>
  cascade(
    goTo(room),
    act<Beliefs>('approach', {
      uses: 'wheels',
      do: ['goToBlock', id],
      until: (me) => me.inReach.has(id),
      resume: { restartFrom: 'goTo' },
    }),
    act('pickUp', { do: ['pickUp', id] }),
    goTo('DropZone'),
    act('putDown', { do: ['putDown'] }),
  );

const nextStep = plan<Beliefs>('nextStep', (me) => {
  const [block] = me.blocksOf(me.needed);
  return block ? fetch(block) : goTo(me.unvisited()[0] ?? 'DropZone');
});

export default defineAgent<Beliefs>({
  beliefs: () => new Beliefs(),
  intends: [
    plan(
      'work',
      whileDo((me) => me.needed !== undefined, nextStep),
    ),
  ],
  reactions: [
    wheneverDo(
      { that: 'my battery is low', holds: (me) => me.battery <= 40 },
      plan('recharge', goTo('LeftHallC')),
    ),
  ],
  priorities: [higher('recharge', 'work', (me) => me.room !== 'DropZone')],
});
