import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { InputError } from '../input/problem.js';
import type { AgentFactory } from '../kernel/agent.js';
import { MAX_LINE_BYTES } from '../players/reply.js';
import type { RunResult } from '../players/result.js';
import type { LiveRun } from '../players/run.js';
import { pageHtml } from '../time-travel/export-page.js';
import { recruit } from '../launch/lineup.js';
import { choiceFor, chooseWorld } from '../launch/choose-world.js';
import { launch, planRun, type RunOptions } from '../launch/start-run.js';
import type { Setup } from '../worlds/bw4t/setup/setup.js';
import { isToken } from './guard.js';
import { Seat } from './seat.js';
import type { Address } from './address.js';
import { HttpError, openSite } from './site.js';
import { Table } from './table.js';

export interface PlayOptions extends RunOptions, Address {
  /** How many robots people drive, if the scenario has fewer HUMAN ones. By default 1. */
  readonly humans?: number;
  /** An agent, or its file, between each person and the robot. It perceives their requests and acts for them. */
  readonly assistant?: string | AgentFactory;
}

export interface HostedGame {
  /** For each seat, the page for a person and the WebSocket for a program. */
  readonly seats: readonly { readonly name: string; readonly url: string; readonly socket: string }[];
  readonly warnings: readonly string[];
  /** Settles when the game is over and the server is closed. */
  readonly result: Promise<RunResult>;
  stop(): Promise<RunResult>;
}

export async function openGame({
  host,
  port,
  assistant,
  humans = 1,
  ...options
}: PlayOptions): Promise<HostedGame & { run: LiveRun }> {
  if (chooseWorld(choiceFor(options)).name !== 'bw4t')
    throw new InputError('only the bw4t world has seats for people');
  const seatsIn = ({ robots }: Setup): string[] =>
    robots.filter(({ human }) => human).map(({ name }) => name);
  const plan = await planRun(Object.assign({ humans }, options), undefined, undefined, { seatsIn });
  const { header, world, terms } = plan;
  const between = assistant === undefined ? undefined : recruit(world, { agent: assistant }, terms).factory;
  const seats = seatsIn(header.setup as Setup).map((name) => new Seat(name, between));
  const seatOf = (player: string): Seat | undefined => seats.find(({ name }) => name === player);
  const table = new Table(seats);

  const notFound = (): never => {
    throw new HttpError(404, 'there is no such page');
  };
  const site = await openSite(pageHtml({ mode: 'seat' }), notFound, { host, port });
  let run: LiveRun;
  try {
    const factoryFor = (player: string): AgentFactory => seatOf(player)?.factory ?? plan.factoryFor(player);
    run = launch({ ...plan, factoryFor, director: table }, options);
    await run.step();
  } catch (error) {
    await site.close();
    throw error;
  }

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_LINE_BYTES });
  site.server.on('upgrade', (request, stream: Duplex, head: Buffer) => {
    const url = site.admit(request);
    const seat =
      url?.pathname === '/seat'
        ? seats.find(({ token }) => isToken(url.searchParams.get('token'), token))
        : undefined;
    stream.on('error', () => stream.destroy());
    if (!url || !seat)
      return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const percepts = run.turns.players.get(seat.name)?.perception.glance(run.tick) ?? [];
      seat.take(socket, url.searchParams.has('browser'), { tick: run.tick, percepts }, (control) =>
        table.update(control),
      );
    });
  });

  const result = table
    .play(run)
    .then(() => run.finish())
    .finally(async () => {
      for (const seat of seats) seat.close();
      // A peer that never answers the closing handshake must not keep the server up.
      const impatience = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), 1000);
      await site.close();
      clearTimeout(impatience);
    });
  return {
    run,
    seats: seats.map(({ name, token }) => ({
      name,
      url: `${site.origin}/?token=${token}`,
      socket: `${site.origin.replace('http', 'ws')}/seat?token=${token}`,
    })),
    warnings: plan.warnings,
    result,
    stop: () => run.stop().then(() => result),
  };
}

/** Hosts a BW4T game in real time, with seats for people or remote programs and agents for the other robots. */
export const hostGame = (options: PlayOptions = {}): Promise<HostedGame> => openGame(options);
