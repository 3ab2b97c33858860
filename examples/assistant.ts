// An agent between a person and the robot: bw4t play --assistant examples/assistant.ts
// It does what the person asks, except waste a block in the drop zone.
import { withBeliefs, type Action } from 'bw4t-kernel';

const REQUESTS = ['goTo', 'goToBlock', 'pickUp', 'putDown', 'sendMessage'];

export default withBeliefs((me, { percepts }) => {
  const requests = percepts.filter(([name]) => REQUESTS.includes(name)) as Action[];
  const wouldWaste = me.room === 'DropZone' && me.colorOf(me.holding[0]) !== me.needed;
  return requests.map((request): Action =>
    request[0] === 'putDown' && wouldWaste
      ? ['sendMessage', me.name, `Not yet: we need ${me.needed}`]
      : request,
  );
});
