import './no-eval.js';
import { render } from 'preact';
import { messageOf } from '../input/problem.js';
import type { PageData } from '../log/page-data.js';
import { App } from './debugger/app.js';
import { openSession } from './debugger/loading/open-session.js';
import { CounterexamplePage } from './debugger/sequence/counterexample-page.js';
import { Connection } from './seat/connection.js';
import { PlayPage } from './seat/play-page.js';
import './style.css';

const root = document.getElementById('app') as HTMLElement;
const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;

if (data.mode === 'seat') render(<PlayPage connection={new Connection()} />, root);
else if (data.mode === 'counterexample') render(<CounterexamplePage json={data.json} />, root);
else {
  render(<p class="splash">Reading the log…</p>, root);
  openSession(data, root).then(
    (session) => render(<App session={session} />, root),
    (error: unknown) => render(<p class="splash problem">{messageOf(error)}</p>, root),
  );
}
