import type { Socket } from 'node:net';
import { WebSocketServer } from 'ws';
import { z } from 'zod';
import { readSource } from '../host/read-source.js';
import { InputError, refusal, type Source } from '../input/problem.js';
import type { AgentFactory } from '../kernel/agent.js';
import { lookUp } from '../kernel/look-up.js';
import { checkOptions } from '../kernel/settings.js';
import { MAX_LINE_BYTES } from '../players/reply.js';
import type { RunResult } from '../players/result.js';
import type { LiveRun } from '../players/run.js';
import { pageHtml } from '../time-travel/export-page.js';
import { recruit } from '../launch/lineup.js';
import { choiceFor, chooseWorld } from '../launch/choose-world.js';
import { launch, planRun, type RunOptions } from '../launch/start-run.js';
import type { Setup } from '../worlds/bw4t/setup/setup.js';
import { isToken, newToken } from './guard.js';
import { Pacer } from './pacer.js';
import { Reception, speedSchema } from './reception.js';
import { Seat } from './seat.js';
import type { Address } from './address.js';
import { HttpError, openSite, type Site } from './site.js';
import { Wire } from './wire.js';

export interface PlayOptions extends RunOptions, Address {
  /** How many robots people drive, if the scenario has fewer HUMAN ones. By default 1. */
  readonly humans?: number;
  /** An agent, or its file, between each person and the robot. It perceives their requests and acts for them. */
  readonly assistant?: string | AgentFactory;
  /** What people read before they say that they are ready: a text file's path, or the text itself. */
  readonly instructions?: string | Source;
  /** The speed at the start, from 0.1 to 16. */
  readonly speed?: number;
  /** False leaves pausing to the host. */
  readonly playerPause?: boolean;
  /** False leaves the speed to the host. */
  readonly playerSpeed?: boolean;
  /** The seconds after which the game goes on without a missing player. By default it waits for the host. */
  readonly wait?: number;
  /** For how many seconds the end screens are served, if people played. By default 30. */
  readonly linger?: number;
}

export interface HostedGame {
  /** For each seat, the page for a person and the WebSocket for a program. */
  readonly seats: readonly { readonly name: string; readonly url: string; readonly socket: string }[];
  /** The host's own page. */
  readonly hostUrl: string;
  readonly warnings: readonly string[];
  /** Settles when the game is over and its log is whole. Unless it lingers for people, the server is closed too. */
  readonly result: Promise<RunResult>;
  /** Takes a seat's robot out of the game, which then waits for that player no more. */
  goOnWithout(player: string): void;
  /** Ends the game, if it is not over, and closes the server. */
  stop(): Promise<RunResult>;
}

/** A server that stays up after its game. */
interface Lingering {
  readonly seconds: number;
  readonly closed: Promise<void>;
}

const MAX_INSTRUCTIONS = 100_000;
const A_WEEK = 7 * 24 * 60 * 60;
/** After this much silence, the system asks whether a program's machine is still there. */
const KEEP_ALIVE_MILLISECONDS = 5000;

const tableSchema = z.object({
  speed: speedSchema.default(1),
  playerPause: z.boolean().default(true),
  playerSpeed: z.boolean().default(true),
  wait: z.number().positive().max(A_WEEK).optional(),
  linger: z.number().nonnegative().max(A_WEEK).default(30),
});

function readInstructions(given: string | Source): string {
  const { name: file, text } = typeof given === 'string' ? readSource(given) : given;
  if (text.includes('\0') || text.startsWith('%PDF-') || text.startsWith('{\\rtf'))
    throw refusal(file, 'this is not plain text; save the instructions as a .txt file');
  if (text.trim() === '')
    throw refusal(file, 'the instructions are empty; write them, or leave out --instructions');
  if (text.length > MAX_INSTRUCTIONS)
    throw refusal(
      file,
      `the instructions are past the limit of ${MAX_INSTRUCTIONS.toLocaleString('en')} characters`,
    );
  return text.replace(/\r\n?/g, '\n').trimEnd();
}

/** Lets in the sockets that have a token. */
function admitSockets(site: Site, reception: Reception, seats: readonly Seat[], hostToken: string): void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_LINE_BYTES });
  site.server.on('upgrade', (request, stream: Socket, head: Buffer) => {
    const url = site.admit(request);
    const query = url?.pathname === '/seat' ? url.searchParams : new URLSearchParams();
    const seat = seats.find(({ token }) => isToken(query.get('token'), token));
    const isPage = query.has('browser');
    const isWelcome = isPage ? seat || isToken(query.get('token'), hostToken) : seat && !reception.isClosed;
    stream.on('error', () => stream.destroy());
    if (!isWelcome)
      return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
    stream.setKeepAlive(true, KEEP_ALIVE_MILLISECONDS);
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const wire = new Wire(socket, isPage);
      const window = { id: query.get('browser') || undefined, isReturning: query.has('again') };
      if (seat) reception.seat(seat, wire, window);
      else reception.host(wire);
    });
  });
}

export async function openGame(
  {
    host,
    port,
    assistant,
    humans = 1,
    instructions,
    speed,
    playerPause,
    playerSpeed,
    wait,
    linger,
    ...options
  }: PlayOptions,
  onLost?: (reason: string, tick: number) => void,
): Promise<HostedGame & { run: LiveRun; lingering: () => Lingering | undefined }> {
  if (chooseWorld(choiceFor(options)).name !== 'bw4t')
    throw new InputError('only the bw4t world has seats for people');
  const rules = checkOptions(tableSchema, { speed, playerPause, playerSpeed, wait, linger });
  const briefing = instructions === undefined ? undefined : readInstructions(instructions);
  const seatsIn = ({ robots }: Setup): string[] =>
    robots.filter(({ human }) => human).map(({ name }) => name);
  const plan = await planRun(Object.assign({ humans }, options), undefined, undefined, { seatsIn });
  const { header, world, terms } = plan;
  const between = assistant === undefined ? undefined : recruit(world, { agent: assistant }, terms).factory;
  const seats = seatsIn(header.setup as Setup).map(
    (name) => new Seat(name, between, () => lookUp(run.turns.players, name).perception),
  );
  const seatOf = (player: string): Seat | undefined => seats.find(({ name }) => name === player);
  const pacer = new Pacer(seats);

  const notFound = (): never => {
    throw new HttpError(404, 'there is no such page');
  };
  const site = await openSite(pageHtml({ mode: 'seat' }), notFound, { host, port });
  let run: LiveRun;
  let reception: Reception;
  try {
    const factoryFor = (player: string): AgentFactory => seatOf(player)?.factory ?? plan.factoryFor(player);
    run = launch({ ...plan, factoryFor, director: pacer }, options);
    reception = new Reception(run, seats, rules, briefing);
    await run.step();
    reception.open();
  } catch (error) {
    await site.close();
    throw error;
  }
  const hostToken = newToken();
  admitSockets(site, reception, seats, hostToken);

  let isStopped = false;
  let lingering: Lingering | undefined;
  const { table } = reception;
  const onFrame = (): void => {
    table.keepWatch();
    const reason = reception.newlyLost();
    if (reason !== undefined) onLost?.(reason, run.tick);
    reception.refresh();
  };
  const result = pacer
    .play(run, table, onFrame)
    .then(() => run.finish())
    .then((ended) => {
      if (!isStopped && rules.linger > 0 && seats.some(({ isPerson }) => isPerson))
        lingering = { seconds: rules.linger, closed: site.linger(rules.linger) };
      return ended;
    })
    .finally(() => {
      reception.close(run.engine.ending?.outcome ?? 'interrupted');
      return lingering ? undefined : site.close();
    });
  return {
    run,
    lingering: () => lingering,
    seats: seats.map(({ name, token }) => ({
      name,
      url: `${site.origin}/?token=${token}`,
      socket: `${site.origin.replace('http', 'ws')}/seat?token=${token}`,
    })),
    hostUrl: `${site.origin}/?token=${hostToken}`,
    warnings: plan.warnings,
    result,
    goOnWithout(player) {
      const refusal = reception.goOnWithout(player);
      if (refusal !== undefined) throw new InputError(refusal);
    },
    async stop() {
      isStopped = true;
      await reception.stop();
      return result.finally(() => site.close());
    },
  };
}

/** Hosts a BW4T game in real time, with seats for people or remote programs and agents for the other robots. */
export const hostGame = (options: PlayOptions = {}): Promise<HostedGame> => openGame(options);
