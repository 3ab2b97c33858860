import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exportPage, startRun } from '../../dist/src/index.js';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { recordLongRun } from './long-run.js';
import { bareSend, ratio, report } from './measure.js';

const EVENTS = 300_000;
const FRAMES = 100;

/** Runs in the page. Gives the milliseconds from one input to the next, each after the frame that it caused. */
async function frameTime({ gesture, frames }) {
  const { document, PointerEvent, KeyboardEvent, requestAnimationFrame } = globalThis;
  const slider = document.querySelector('[aria-label="Timeline"]');
  const { left, top, width } = slider.getBoundingClientRect();
  const point = (type, share) =>
    slider.dispatchEvent(
      new PointerEvent(type, { pointerId: 1, buttons: 1, clientX: left + width * share, clientY: top + 8 }),
    );
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  point('pointerdown', 0.3);
  await frame();
  const [start, first] = [performance.now(), slider.ariaValueNow];
  for (let step = 1; step <= frames; step++) {
    if (gesture === 'drag') point('pointermove', 0.3 + (0.4 * step) / frames);
    else press(gesture);
    await frame();
  }
  if (slider.ariaValueNow === first) throw new Error(`${gesture} did not move the run`);
  return (performance.now() - start) / frames;
}

export async function benchDebugger(folder) {
  if (!chromiumPath) return console.log('The debugger is not measured: there is no Chromium');
  const browser = await launchChromium('--disable-frame-rate-limit', '--disable-gpu-vsync');
  const open = async (name, record) => {
    const [out, html] = [join(folder, `${name}.jsonl`), join(folder, `${name}.html`)];
    await record(out);
    await exportPage([out], html);
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(pathToFileURL(html).href);
    await page.getByLabel('Timeline').waitFor({ timeout: 120_000 });
    await page.locator('[aria-busy="true"]').waitFor({ state: 'detached', timeout: 300_000 });
    const frame = (gesture) => () => page.evaluate(frameTime, { gesture, frames: FRAMES });
    return { frame, bytes: statSync(html).size };
  };
  try {
    const small = await open('default', async (out) => (await startRun({ out })).finish());
    const large = await open('long', (out) => recordLongRun(out, EVENTS));
    report("The default game's exported page", small.bytes / 1000, 'KB', { atMost: 1000 });
    for (const [gesture, what] of [
      ['drag', 'dragging'],
      ['ArrowRight', 'stepping by tick'],
      ['ArrowDown', 'stepping by event'],
    ]) {
      const rounds = { rounds: 7, warmUp: 2 };
      report(
        `A frame of the default game, ${what}`,
        await ratio(small.frame(gesture), bareSend, rounds),
        'bare sends',
      );
      const times = await ratio(large.frame(gesture), small.frame(gesture), rounds);
      report(`A frame of the long run against that, ${what}`, times, 'times', { atMost: 1.5 });
    }
  } finally {
    await browser.close();
  }
}
