export interface SocketListener {
  opened(): void;
  message(text: string): void;
  /** Also called where it never opened. */
  closed(code: number): void;
}

/** Opens a WebSocket, and gives the way to close it, after which the listener hears nothing. It may throw. */
export type Connect = (url: string, protocols: string[], listener: SocketListener) => () => void;

/** The address may be relative, or start with `http`, neither of which old engines' `WebSocket` takes. */
export const browserSocket: Connect = (url, protocols, listener) => {
  const absolute = url.includes('://') ? url : new URL(url, location.href).href;
  const socket = new WebSocket(absolute.replace(/^http/, 'ws'), protocols);
  socket.onopen = () => listener.opened();
  socket.onmessage = ({ data }) => listener.message(String(data));
  socket.onclose = ({ code }) => listener.closed(code);
  // A close follows each error.
  socket.onerror = () => undefined;
  return () => {
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
  };
};
