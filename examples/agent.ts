// A whole BW4T agent: bw4t run --agent examples/agent.ts
import { withBeliefs } from 'bw4t-kernel';

export default withBeliefs((me, { outcome }, { chance }) => {
  if (outcome || me.state === 'traveling') return;
  const goTo = (room: string) =>
    me.occupied.has(room) && me.room === undefined ? [] : [['goTo', room] as const];

  if (me.holding.length > 0) {
    if (me.colorOf(me.holding[0]) === me.needed)
      return me.room === 'DropZone' ? [['putDown']] : goTo('DropZone');
    // A mate was quicker. The block may be needed later, so it goes back into a room.
    if (me.room !== undefined && me.room !== 'DropZone') return [['putDown']];
    return [['goTo', chance.pick(me.rooms)]];
  }

  const [block] = me.blocksOf(me.needed);
  if (block && block.room === me.room) return [[me.inReach.has(block.id) ? 'pickUp' : 'goToBlock', block.id]];
  if (block) return goTo(block.room);
  return [['goTo', me.unvisited().find((room) => !me.occupied.has(room)) ?? chance.pick(me.rooms)]];
});
