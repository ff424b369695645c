// Holds a tab's connection to the preview server. As a worker it is not bound by the page's Content-Security-Policy.
const RETRY_MILLISECONDS = 500;

function connect() {
  const socket = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')));
  socket.onmessage = ({ data }) => postMessage(JSON.parse(data));
  self.onmessage = ({ data }) => socket.send(data);
  socket.onclose = waitForServer;
}

// Browsers delay a WebSocket more with each one that fails, so plain requests find out when the server is back.
function waitForServer() {
  setTimeout(() => fetch(location.href, { method: 'HEAD' }).then(connect, waitForServer), RETRY_MILLISECONDS);
}

connect();
