import { config } from 'zod';

// zod probes for eval when a schema is first made, which the content security policy reports as a violation.
config({ jitless: true });
