import './no-eval.js';
import { render } from 'preact';
import { messageOf } from '../input/problem.js';
import type { PageData } from '../log/page-data.js';
import { App } from './debugger/app.js';
import { openSession } from './debugger/loading.js';
import { SeatPage } from './seat/seat-page.js';
import { Connection } from './seat/connection.js';
import './style.css';

const root = document.getElementById('app') as HTMLElement;
const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;

if (data.mode === 'seat') render(<SeatPage seat={new Connection()} />, root);
else {
  render(<p class="splash">Reading the log…</p>, root);
  openSession(data).then(
    (session) => render(<App session={session} />, root),
    (error: unknown) => render(<p class="splash problem">{messageOf(error)}</p>, root),
  );
}
