// A BW4T agent that is planned in sGolog: bw4t run --robots 1 --agent examples/golog-agent.ts
import {
  act,
  Beliefs,
  cascade,
  defineAgent,
  followTree,
  golog,
  plan,
  whileDo,
  type Action,
} from 'bw4t-kernel';

const { tree, reason, warnings } = await golog(new URL('fetcher.pl', import.meta.url), 'round');
for (const warning of warnings) console.warn(`warning: ${warning}`);
if (!tree) throw new Error(reason);

const perform = (action: Action) =>
  act<Beliefs>(action.join(' '), { uses: 'body', do: action, until: (me) => me.state !== 'traveling' });

const round = followTree<Beliefs>(tree, {
  actions: {
    explore: () => plan('explore', (me) => perform(['goTo', me.unvisited()[0] ?? 'DropZone'])),
    go_to_block: () =>
      plan('go_to_block', (me) => {
        const [block] = me.blocksOf(me.needed);
        return block && cascade(perform(['goTo', block.room]), perform(['goToBlock', block.id]));
      }),
    pick_up: () => perform(['pickUp']),
    go_to: (place) => perform(['goTo', String(place)]),
    put_down: () => perform(['putDown']),
  },
  fluents: { knows_block: (me) => me.blocksOf(me.needed).length > 0 },
});

export default defineAgent<Beliefs>({
  beliefs: () => new Beliefs(),
  intends: [whileDo((me) => me.needed !== undefined, round)],
});
