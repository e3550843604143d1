// Follows the coordinator until the run ends, and says so if it falls silent.

const POLL_MILLIS = 500;
const RETRY_MILLIS = 2000;
const TIMEOUT_MILLIS = 8000;

/** The coordinator stays until each page that it knows by such a name has seen the end. */
const PAGE_NAME = Math.random().toString(36).slice(2);

async function fetchRun() {
  const answer = await fetch(`state.json?page=${PAGE_NAME}`, {
    signal: AbortSignal.timeout(TIMEOUT_MILLIS),
  });
  if (!answer.ok) throw new Error(answer.statusText);
  return answer.json();
}

function showSilence(since) {
  // That it was interrupted says more, until a coordinator that resumes the run answers.
  if (shownRun?.interrupted) return;
  document.body.classList.toggle('stale', since !== null);
  byId('silence').hidden = since === null;
  if (since === null) return;
  showState('no contact', 'bad');
  fill('silence',
    `The coordinator has not answered since ${since.toLocaleTimeString()}. It has stopped, or ` +
    'cannot be reached. Below is what it last said; this page carries on if it comes back.');
}

/** The run is null until the coordinator has something to say. */
function follow(show, heardAt = new Date()) {
  fetchRun().then(
    (run) => {
      showSilence(null);
      try {
        if (run) show(run);
        else showState('connecting', 'quiet');
      } finally {
        // The pause follows the drawing, so that a large graph cannot keep the browser busy.
        if (!run?.finished) setTimeout(() => follow(show), POLL_MILLIS);
      }
    },
    () => {
      setTimeout(() => follow(show, heardAt), RETRY_MILLIS);
      showSilence(heardAt);
    });
}
