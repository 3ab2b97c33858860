import { defineConfig } from 'vite';

// One script and one style sheet, so that a page can carry both inline.
export default defineConfig({
  define: { 'process.env.NODE_ENV': '"production"' },
  publicDir: false,
  build: {
    outDir: 'dist/ui',
    lib: {
      entry: 'src/ui/main.tsx',
      formats: ['iife'],
      name: 'bw4t',
      fileName: () => 'app.js',
      cssFileName: 'app',
    },
    // Pages only read logs. Planning and checking stay in Node.
    rolldownOptions: { external: [/\/trials\.[jt]s$/, 'trealla'] },
    license: { fileName: 'licenses.md' },
  },
});
