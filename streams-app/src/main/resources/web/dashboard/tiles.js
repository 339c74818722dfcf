// The row of figures at the top.

import { byId, setText, svg } from "./dom.js";
import { ago, compact, count, number, time } from "./format.js";

const SAMPLES = 60;
const RATE_SPAN = 3;
const PHASES = { expiring: "expiring old events", running: "computing the next", draining: "publishing" };

let samples = [];

export function resetRate() {
  samples = [];
}

export function showTiles(status, run) {
  setText("pairs", compact(status.edges));
  setText("pairs-note", `among ${count(status.nodes, "node")}`);
  setText("events", compact(status.events));
  setText("events-note", status.lateEvents > 0 ? `${number(status.lateEvents)} late` : status.ts ? `to ${time(status.ts)}` : "");
  showRate(status.events);

  const phase = PHASES[status.phase];
  setText("run", run ? ago(run.finishedAt) : "None yet");
  setText("run-note", run ? `run ${run.run} · ${phase ?? `took ${number(run.computeMillis)} ms`}` : phase ? "under way" : "starting soon");
  setText("fit", run?.fit.usable ? run.fit.goodness.toFixed(2) : "–");
  setText("fit-note", run?.fit.usable ? "goodness, from 0 to 1" : "no pattern yet");

  const open = Object.values(status.openAlerts).reduce((a, b) => a + b, 0);
  const heldBack = Object.values(run?.alerts ?? {}).reduce((sum, kind) => sum + kind.heldBack, 0);
  setText("open", number(open));
  byId("open").classList.toggle("raised", open > 0);
  setText("open-note", heldBack > 0 ? `${number(heldBack)} weaker held back` : incidents(status));
}

function incidents({ openIncidents, daysToLearn }) {
  return count(openIncidents, "open incident") + (daysToLearn > 0 ? ` · ${count(daysToLearn, "day")} to learn` : "");
}

/** The rate is measured here, between replies, so it starts when the page opens. */
function showRate(events) {
  if (events < samples.at(-1)?.events) resetRate();
  samples = [...samples.slice(1 - SAMPLES), { events, at: performance.now() }];
  const rates = samples.slice(1).map((sample, i) => {
    const from = samples[Math.max(0, i + 1 - RATE_SPAN)];
    return (1000 * (sample.events - from.events)) / (sample.at - from.at);
  });
  const rate = rates.at(-1);
  setText("rate", rate == null ? "–" : `${number(rate < 10 ? Math.round(10 * rate) / 10 : Math.round(rate))}/s`);
  byId("rate-note").replaceChildren(rates.length < 2 ? "measuring" : sparkline(rates));
}

function sparkline(rates) {
  const top = Math.max(...rates, 1);
  const points = rates.map((rate, i) => `${(100 * i) / (rates.length - 1)},${19 - (17 * rate) / top}`).join(" ");
  return svg(
    "svg",
    { class: "spark", viewBox: "0 0 100 20", preserveAspectRatio: "none", role: "img", "aria-label": `Recent peak: ${number(Math.round(Math.max(...rates)))} a second` },
    svg("polygon", { points: `0,20 ${points} 100,20` }),
    svg("polyline", { points }),
  );
}
