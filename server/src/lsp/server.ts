import { setTimeout as delay } from 'node:timers/promises';
import {
  createConnection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  type MessageStrategy,
  ResponseError,
} from 'vscode-languageserver/node';
import type { CParser } from '../parse/parser.js';
import { Pacer } from './pacer.js';
import { Session, type SessionOptions } from './session.js';

export interface ServerOptions extends SessionOptions {
  readonly version: string;
  loadParser(): Promise<CParser>;
}

/** The library cannot refuse a request that has a handler, so one that comes out of turn is renamed to this. */
const OUT_OF_TURN = 'strfit/outOfTurn';

/** The reply to `shutdown` comes last, unless another request still waits for the client after this long. */
const LAST_REPLIES_MILLISECONDS = 500;

/** Serves one client, over the transport that the process's arguments name. */
export async function startServer(options: ServerOptions): Promise<void> {
  // No message is read before the parser is there, so each can be handled at once and in order.
  const parser = await options.loadParser();
  const pacer = new Pacer();
  let session: Session | undefined;
  let isShutDown = false;
  const underWay = new Set<Promise<void>>();
  const isInTurn = ({ method }: { method: string }) =>
    method === ExitNotification.type.method ||
    (method === InitializeRequest.method ? !session : session && !isShutDown);
  const handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    pacer.noteMessage();
    if (Message.isNotification(message) && !isInTurn(message)) return;
    if (!Message.isRequest(message)) return next(message);
    const reply = Promise.resolve(next(isInTurn(message) ? message : Object.assign(message, { method: OUT_OF_TURN })));
    underWay.add(reply);
    return reply.finally(() => underWay.delete(reply));
  };
  const connection = createConnection({ messageStrategy: { handleMessage } });
  connection.onInitialize((params) => {
    session = new Session(connection, params, options, parser, pacer);
    return { capabilities: session.capabilities, serverInfo: { name: 'strfit', version: options.version } };
  });
  connection.onShutdown(async () => {
    isShutDown = true;
    session?.shutDown();
    await Promise.race([Promise.allSettled(underWay), delay(LAST_REPLIES_MILLISECONDS)]);
  });
  connection.onRequest(OUT_OF_TURN, () => {
    if (!session) return new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be initialize');
    return new ResponseError(
      ErrorCodes.InvalidRequest,
      `The server is ${isShutDown ? 'shut down' : 'initialized already'}`,
    );
  });
  connection.listen();
}
