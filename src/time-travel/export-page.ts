import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { createGzip, gzipSync } from 'node:zlib';
import type { PackedLog, PageData } from '../log/page-data.js';
import { refuseTaken, writeFile } from '../host/files.js';
import { logStream } from '../host/log-stream.js';
import type { WorldOption } from '../launch/choose-world.js';
import { pageFindings } from './page-findings.js';
import type { Rules } from '../launch/rules.js';
import { pageWorld } from './page-world.js';
import { hasPageTurns, pageTurns } from './turns/page-turns.js';
import type { RerunOptions } from './turns/rerun-agents.js';
import { inPackage } from '../host/package-root.js';

const built = (file: string): string => readFileSync(inPackage('dist/ui', file), 'utf8');

/** The whole page in one file. Its policy lets only its own script run, and an export reach no network. */
export function pageHtml(data: PageData, worldScript?: string): string {
  const world =
    worldScript === undefined ? '' : `globalThis.loadWorld = (module, exports) => {${worldScript}\n};\n`;
  // An HTML parser would end the script at the first of these, and change the others, which breaks its hash.
  const script = (world + built('app.js')).replace(/<(\/script|!--)/gi, '\\x3C$1').replaceAll('\0', '\\x00');
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    `connect-src ${data.mode === 'debug' || data.mode === 'seat' ? "'self'" : "'none'"}`,
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>bw4t</title>
<link rel="icon" href="data:,">
<style>${built('app.css')}</style>
</head>
<body>
<div id="app"></div>
<script id="data" type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
<!--
${built('licenses.md').replaceAll('--', '- -')}
-->
</body>
</html>
`;
}

/**
 * Writes the debugger, with these logs in it, as one HTML file that needs no server. A user's agent and rules are
 * run against them, and what they show is kept. Gives any warnings.
 */
export async function exportPage(
  logs: readonly string[],
  page: string,
  {
    force = false,
    ...options
  }: WorldOption & RerunOptions & { readonly force?: boolean; readonly rules?: string | Rules } = {},
): Promise<string[]> {
  refuseTaken(page, force);
  const { world, script, portray, warnings } = await pageWorld(logs, options);
  const doubts = [...warnings];
  const hasTurns = hasPageTurns(options, portray !== undefined);
  const packed: PackedLog[] = [];
  for (const path of logs) {
    const turns = hasTurns ? await pageTurns(path, { ...options, world }, portray !== undefined) : undefined;
    doubts.push(...(turns?.warnings ?? []));
    const findings =
      portray || options.rules !== undefined ? await pageFindings(path, { ...options, world }) : undefined;
    packed.push({
      name: basename(path),
      gzip: (await buffer(logStream(path).pipe(createGzip()))).toString('base64'),
      portrait: portray && gzipSync(portray(path)).toString('base64'),
      findings: findings && gzipSync(JSON.stringify(findings)).toString('base64'),
      turns: turns && gzipSync(turns.json).toString('base64'),
    });
  }
  writeFile(page, pageHtml({ mode: 'export', logs: packed }, script), force);
  return doubts;
}
