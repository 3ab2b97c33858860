import type { Agent, AgentFactory, Turn } from '../../../kernel/agent.js';
import { messageFromSentence } from '../messages/convert.js';
import type { Action, Percept } from '../percepts/vocabulary.js';
import { Routes } from '../space/routes.js';
import type { Zone } from '../space/zone.js';
import { isMapPercept, placeNames, zonesFrom } from './known-map.js';

function directions(zones: readonly Zone[], from: string, to: string): string {
  const routes = Routes.of(zones);
  const goal = routes.plan.find(to);
  if (!goal) return 'I know no such place';
  const route = routes.between(routes.plan.zone(from), goal);
  return route
    ? `The route to ${to} is ${route.map(({ name }) => name).join(', ')}`
    : `No route leads to ${to}`;
}

/** What an e-Partner does unless a user's agent takes its place: a GPS gives routes, a Forget-me-not calls out. */
export const ePartnerAgent: AgentFactory = (): Agent<Percept, Action> => {
  let zones: readonly Zone[] | undefined;
  let at: string | undefined;
  let lastHolder: string | undefined;
  return {
    turn({ percepts }: Turn<Percept>) {
      zones ??= zonesFrom(percepts.filter(isMapPercept));
      let room: string | undefined;
      const actions: Action[] = [];
      for (const percept of percepts) {
        if (percept[0] === 'at') at = percept[1];
        else if (percept[0] === 'in') room = percept[1];
        else if (percept[0] === 'heldBy') lastHolder = percept[1];
        else if (percept[0] === 'leftBehind' && percept[1]) {
          // Without GPS it can name a room but not a hall. Taken and dropped within one tick, it never saw by whom.
          actions.push(['sendMessage', lastHolder ?? 'all', `You forgot me in ${room ?? at ?? 'the hall'}`]);
        } else if (percept[0] === 'message' && at !== undefined && actions.length < 100) {
          // Who asks a GPS for a place that it lacks should be told so.
          const message =
            messageFromSentence(percept[2], { places: placeNames(zones) }) ?? messageFromSentence(percept[2]);
          if (message?.type === 'wantToGo')
            actions.push(['sendMessage', percept[1], directions(zones, at, message.room)]);
        }
      }
      return { actions };
    },
  };
};
