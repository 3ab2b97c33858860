import { pathToFileURL } from 'node:url';
import { afterAll, expect } from 'vitest';
import { debugLogs, exportPage } from '../../src/index.js';

export const shows = (read) => expect.poll(read, { timeout: 20_000 });
export const tickOf = async (page) => Number(await page.getByLabel('Tick', { exact: true }).inputValue());
export const tab = (page, name) => page.getByRole('tab', { name, exact: true }).click();
export const textsOf = (locator) => locator.allTextContents();

/** Gives a function from logs to the address of their page, served or exported. */
export function useAddresses(file) {
  const servers = [];
  let pages = 0;
  afterAll(() => Promise.all(servers.map((server) => server.close())));
  return async (way, logs, options = {}) => {
    if (way === 'served') return servers[servers.push(await debugLogs(logs, options)) - 1].url;
    const html = file(`page${++pages}.html`);
    await exportPage(logs, html, options);
    return pathToFileURL(html).href;
  };
}

export const WAYS = ['served', 'exported'];

/** Runs in the page. The texts whose contrast with what is behind them is below 4.5 to 1. */
export function faintTexts() {
  const { document, getComputedStyle, OffscreenCanvas } = globalThis;
  const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const luminance = (...colors) => {
    for (const color of colors) Object.assign(pen, { fillStyle: color }).fillRect(0, 0, 1, 1);
    const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((byte) =>
      byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const grounds = (element) =>
    element ? [...grounds(element.parentElement), getComputedStyle(element).backgroundColor] : ['white'];
  return [...document.querySelectorAll('#app *:not(title, option, :disabled, :disabled *)')].flatMap(
    (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      if (width === 0 || ![...element.childNodes].some((node) => node.data?.trim())) return [];
      const isDrawn = element.tagName === 'text';
      const isUnder = (shape) => {
        const box = shape.getBoundingClientRect();
        const [across, down] = [x + width / 2, y + height / 2];
        const isBefore = shape.compareDocumentPosition(element) & 4;
        return isBefore && box.left < across && across < box.right && box.top < down && down < box.bottom;
      };
      const shapes = isDrawn
        ? [...element.closest('div').querySelectorAll('rect, circle')].filter(isUnder)
        : [];
      const fills = shapes.map((shape) => getComputedStyle(shape).fill).filter((fill) => fill !== 'none');
      const behind = [...grounds(element), ...fills];
      const ratio =
        luminance(...behind) / luminance(...behind, getComputedStyle(element)[isDrawn ? 'fill' : 'color']);
      return Math.max(ratio, 1 / ratio) < 4.5
        ? `${element.textContent.slice(0, 40)}: ${Math.max(ratio, 1 / ratio).toFixed(1)}`
        : [];
    },
  );
}
