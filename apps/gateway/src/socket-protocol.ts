import {
  execute,
  OperationTypeNode,
  subscribe,
  type ExecutionArgs,
  type GraphQLError,
  type GraphQLFormattedError,
} from 'graphql';
import { CloseCode, makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import { watchCredential } from './auth/watch-credential';
import { Exchange } from './exchange';
import { counted, overLimit } from './limits/limits';
import type { GatewayParts } from './parts';
import { Refusal, unavailable } from './refusal';

const TRY_AGAIN_LATER = 1013;

export interface SocketEvents {
  onAuthenticated(): void;
  /** An operation is being computed, or a subscription is starting. */
  onWork(work: Promise<unknown>): void;
}

/** graphql-ws for one socket. Each operation is authenticated, counted and admitted as an HTTP request is. */
export function socketProtocol(
  { services, schema, limits, metrics, authenticate, countRequest, admit, inTurn, isDraining }: GatewayParts,
  socket: WebSocket,
  log: Logger,
  events: SocketEvents,
): Server {
  let authorization: unknown;
  const answeredErrors = new WeakMap<SubscribePayload, GraphQLFormattedError[]>();
  const shown = (payload: SubscribePayload, errors: readonly GraphQLError[]) =>
    answeredErrors.get(payload) ?? errors.map((error) => Exchange.of(payload).show(error));
  /** graphql-ws sends an operation's errors only later, but its line in the log needs their codes now. */
  function finish(payload: SubscribePayload, status: number, errors?: readonly GraphQLError[]): void {
    if (errors) answeredErrors.set(payload, shown(payload, errors));
    Exchange.of(payload).finish(status, log.bindings());
  }
  const endSession = () =>
    socket.close(CloseCode.Forbidden, 'The token has expired, been revoked or changed.');

  async function prepare(exchange: Exchange, payload: SubscribePayload, openOperations: number) {
    exchange.viewer = (await authenticate(authorization, exchange.log)).viewer;
    await countRequest(exchange.viewer);
    if (openOperations > limits.subscriptionsPerSocket) {
      const most = counted(limits.subscriptionsPerSocket);
      throw overLimit(
        'subscriptionsPerSocket',
        limits,
        `A socket may have ${most} operations open. End some first.`,
      );
    }
    const outcome = admit(payload);
    if (Array.isArray(outcome)) {
      finish(payload, 400, outcome);
      return outcome;
    }
    exchange.operation = outcome;
    const { document, definition, variables } = outcome;
    if (isDraining() && definition.operation !== OperationTypeNode.SUBSCRIPTION)
      throw unavailable('This gateway is stopping.');
    const contextValue = exchange.createContext(definition.operation !== OperationTypeNode.SUBSCRIPTION);
    return {
      schema,
      document,
      operationName: payload.operationName,
      variableValues: variables,
      contextValue,
    };
  }

  const tracked =
    <Result>(run: (args: ExecutionArgs) => Result | Promise<Result>) =>
    (args: ExecutionArgs) => {
      const work = Promise.resolve(run(args));
      events.onWork(work);
      return work;
    };

  return makeServer({
    execute: tracked(execute),
    subscribe: tracked((args) => inTurn(() => subscribe(args))),
    async onConnect({ connectionParams }) {
      authorization = connectionParams?.authorization ?? connectionParams?.Authorization;
      const check = () => authenticate(authorization, log);
      try {
        const credential = await check();
        await countRequest(credential.viewer);
        if (socket.readyState !== socket.OPEN) return false;
        socket.once('close', watchCredential(services, credential, check, endSession));
        events.onAuthenticated();
        return true;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        metrics.errors.inc({ code: String(error.extensions.code) });
        log.info({ status: error.status }, 'A socket was refused.');
        if (error.extensions.retryAfterSeconds !== undefined) socket.close(TRY_AGAIN_LATER, error.message);
        return false;
      }
    },
    async onSubscribe({ subscriptions }, _id, payload) {
      const exchange = new Exchange(services, metrics, 'socket');
      exchange.own(payload);
      try {
        return await prepare(exchange, payload, Object.keys(subscriptions).length);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        finish(payload, error.status, [error]);
        if (error.status === 401) endSession();
        return [error];
      }
    },
    onOperation: (_context, _id, payload, _args, result) =>
      finish(payload, 200, 'errors' in result ? result.errors : undefined),
    onNext: (_context, _id, payload, _args, { data, errors }) =>
      errors && { data, errors: shown(payload, errors) },
    onError: (_context, _id, payload, errors) => shown(payload, errors),
  });
}
