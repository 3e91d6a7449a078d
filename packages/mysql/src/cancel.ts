import { ask, dropNative, type Mysql2, type NativeConnection, type NativeError, openNative } from './native.js';
import { SERVER_NAME } from './session.js';

/** Sends KILL QUERY over a connection of its own. Rejects only when it is unknown whether the request will arrive. */
export async function requestCancel(
  mysql2: Mysql2,
  target: NativeConnection,
  serverName: string,
  signal: AbortSignal,
): Promise<void> {
  const side = openNative(mysql2, target.config);
  const drop = (): void => dropNative(side);
  side.on('error', () => {});
  signal.addEventListener('abort', drop);
  try {
    // Behind a load balancer this may be another server, where the id is somebody else's.
    const [reached] = await ask(side, `SELECT ${SERVER_NAME} LIMIT 1`).catch(() => []);
    if (String(reached) !== serverName) return;
    await ask(side, `KILL QUERY ${target.threadId}`).catch((error: NativeError) => {
      if (error.fatal) throw error;
    });
    side.end(() => {});
  } finally {
    signal.removeEventListener('abort', drop);
    drop();
  }
}
