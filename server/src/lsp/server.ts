import { createConnection, ErrorCodes, type MessageStrategy, ResponseError } from 'vscode-languageserver/node';
import type { CParser } from '../parse/parser.js';
import { Pacer } from './pacer.js';
import { Session, type SessionOptions } from './session.js';

export interface ServerOptions extends SessionOptions {
  readonly version: string;
  loadParser(): Promise<CParser>;
}

/** Serves one client, over the transport that the process's arguments name. */
export async function startServer(options: ServerOptions): Promise<void> {
  // No message is read before the parser is there, so each can be handled at once and in order.
  const parser = await options.loadParser();
  const pacer = new Pacer();
  const handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    pacer.noteMessage();
    return next(message);
  };
  const connection = createConnection({ messageStrategy: { handleMessage } });
  let session: Session | undefined;
  connection.onInitialize((params) => {
    if (session) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already');
    session = new Session(connection, params, options, parser, pacer);
    return { capabilities: session.capabilities, serverInfo: { name: 'strfit', version: options.version } };
  });
  connection.onRequest((method) =>
    session
      ? new ResponseError(ErrorCodes.MethodNotFound, `Unhandled method ${method}`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be initialize'),
  );
  connection.listen();
}
