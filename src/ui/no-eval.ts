import { config } from 'zod';

// The page's security policy forbids `new Function`, which zod would otherwise try.
config({ jitless: true });
