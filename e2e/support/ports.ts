import { randomInt } from 'node:crypto';
import { freePort } from '../../lib/embedded/ports';

let next = randomInt(12_000, 30_000);

/**
 * A port for a server that binds it only seconds later. It lies below the range from which the
 * system hands ports out, so no connection and no other listener is given it meanwhile.
 */
export async function sparePort(): Promise<number> {
  for (;;) {
    const port = next++;
    if ((await freePort(port)) === port) return port;
  }
}
