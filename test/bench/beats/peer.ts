/** Runs in the page: the same work in the usual way, with `setInterval`, `fetch` and JSON. */
import { count, fail, offer, TICK_MS } from './counter';

let waiting = false;

/** One beat at a time, or a slow server would let more be sent than are counted. A skipped turn allocates nothing. */
function repeat(beat: () => Promise<void>) {
  setInterval(() => {
    if (waiting) return;
    waiting = true;
    void beat();
  }, TICK_MS);
}

function answered() {
  waiting = false;
  count();
}

offer({
  async tick() {
    const timer = setInterval(async () => count(), TICK_MS);
    return () => clearInterval(timer);
  },

  async keepAlive({ channelId, accessToken }) {
    const setUp = await fetch('/srm/v1/sessions', {
      method: 'POST',
      headers: { 'Client-Token': accessToken, 'Content-Type': 'application/json' },
      body: JSON.stringify({ content: { contentID: channelId, contentType: 'LIVE' } }),
    });
    const { sessionId } = (await setUp.json()).successResponse;
    repeat(async () => {
      const answer = await fetch(`/srm/v1/sessions/${sessionId}`, {
        method: 'PUT',
        headers: { 'Client-Token': accessToken },
      });
      if (answer.status !== 200) fail(JSON.stringify(await answer.json()));
      answered();
    });
    return () =>
      fetch(`/srm/v1/sessions/${sessionId}`, { method: 'DELETE', headers: { 'Client-Token': accessToken } });
  },

  async heartbeat({ channelId, heartbeatToken }) {
    repeat(async () => {
      const answer = await fetch('/playback/v1/heartbeat', {
        method: 'POST',
        headers: { 'Content-Type': 'application/json', 'X-Heartbeat-Token': heartbeatToken },
        body: JSON.stringify({
          contentId: channelId,
          catalogType: 'channel',
          multiStreamMode: false,
          trackViewersCount: false,
        }),
      });
      if (answer.status !== 204) fail(JSON.stringify(await answer.json()));
      answered();
    });
    return () =>
      fetch('/playback/v1/heartbeat', { method: 'DELETE', headers: { 'X-Heartbeat-Token': heartbeatToken } });
  },
});
