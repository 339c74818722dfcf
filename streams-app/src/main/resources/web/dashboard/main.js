// Polls the API, and shows what it said or why it said nothing.

import { showAlerts } from "./alerts.js";
import { ask, graphs, pages } from "./api.js";
import { loadDetail, showDetail } from "./detail.js";
import { byId, focusLink, html, render, setText } from "./dom.js";
import { name } from "./format.js";
import { showPattern } from "./pattern.js";
import * as route from "./route.js";
import { resetRate, showTiles } from "./tiles.js";

const POLL_MILLIS = 1500;
const LIST_MILLIS = 15000;
/** A hub's detail holds its graph's lock for a while, so a slow one is asked for less often. */
const DETAIL_REST = 20;
const LOSS_SHOWN_MILLIS = 7 * 86400000;
const ALERTS_AT_ONCE = 50;
const STATES = { live: "Live", empty: "No data", warming: "Warming up", waiting: "Waiting", disconnected: "Disconnected" };

let list = { ids: [], complete: true, until: 0 };
let view = {};
let turn = 0;
let timer;
let lastGood;
let afterShow;

function setState(state, notice) {
  byId("state").dataset.state = document.body.dataset.state = state;
  setText("state", STATES[state]);
  setText("notice", notice ?? "");
  byId("notice").hidden = !notice;
}

function showLoss(loss) {
  byId("loss").hidden = !loss || Date.now() - Date.parse(loss.foundAt) > LOSS_SHOWN_MILLIS;
  if (loss) {
    setText("loss", `Input was lost: Kafka deleted up to ${loss.records.toLocaleString()} records before they were read, so weights may be too low. Last found ${new Date(loss.foundAt).toLocaleString()}; the log names the offsets.`);
  }
}

async function loadList() {
  if (list.ids.length === 0 || performance.now() > list.until) {
    const reply = await graphs();
    showLoss(reply.inputLoss);
    list = { ids: reply.graphs.map((each) => each.graph), complete: reply.complete, until: performance.now() + (reply.complete ? LIST_MILLIS : 0) };
  }
  if (route.current().graph == null && list.ids.length > 0) route.pin(list.ids.includes("default") ? "default" : list.ids[0]);
  const { graph } = route.current();
  const ids = graph == null || list.ids.includes(graph) ? list.ids : [graph, ...list.ids];
  render(byId("graph"), ids.map((id) => html("option", { value: id }, name(id))));
  byId("graph").value = graph;
  byId("chooser").hidden = ids.length === 0;
  return graph;
}

async function load(graph, before) {
  const status = await ask(graph, "");
  const run = status.lastRunAt == null ? null : status.lastRunAt === before.status?.lastRunAt ? before.run : await ask(graph, "/run");
  const alerts = await pages((page) => ask(graph, "/alerts", { kind: route.current().kind, ...page }), "alerts", before.mostAlerts);
  if (performance.now() < before.detailUntil) return { status, run, alerts };
  const asked = performance.now();
  const detail = await loadDetail(graph, route.selection(), run);
  return { status, run, alerts, detail, detailUntil: asked + DETAIL_REST * (performance.now() - asked) };
}

function show() {
  const { status, run, alerts, detail, layer } = view;
  byId("empty").hidden = true;
  byId("board").hidden = byId("search").hidden = false;
  showTiles(status, run);
  showAlerts(status, run, alerts);
  showDetail(detail);
  showPattern(run, layer, detail?.place);
  const notes = [...(run?.fit.notes ?? []), ...(list.complete ? [] : ["An instance is rebalancing or does not answer, so some graphs may be missing from the list"])];
  const sentences = notes.map((note) => note.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, ".")).join(" ");
  setState(run?.fit.usable ? "live" : "warming", run ? sentences : "Events are arriving. The pattern and its alerts come with the first run.");
  lastGood = new Date();
  afterShow?.();
  afterShow = null;
}

function showFailure(error) {
  resetRate();
  const shown = view.status ? ` What is shown dates from ${lastGood.toLocaleTimeString()}.` : "";
  if (error.status === 404 || error.status === 400) {
    byId("board").hidden = byId("search").hidden = true;
    setState("empty", `Nothing to show: ${error.message}.`);
  } else if (error.status === 503) {
    setState("waiting", `The service is not ready: ${error.message}.${shown}`);
  } else {
    setState("disconnected", `${error.status === 401 ? "The token was refused; reload to enter it" : `Trying again: ${error.message}`}.${shown}`);
  }
}

/** A later call takes over, so that a slow reply never overwrites a newer view. */
async function refresh() {
  const mine = ++turn;
  clearTimeout(timer);
  try {
    const graph = await loadList();
    if (mine !== turn) return;
    if (graph == null) {
      byId("empty").hidden = !list.complete;
      setState(list.complete ? "empty" : "waiting", list.complete ? null : "An instance is rebalancing or does not answer.");
      return;
    }
    if (graph !== view.graph) {
      view = { graph, mostAlerts: ALERTS_AT_ONCE };
      document.title = `${name(graph)} · PEAR Streams`;
      byId("board").hidden = true;
      resetRate();
    }
    const loaded = await load(graph, view);
    if (mine !== turn) return;
    Object.assign(view, loaded);
    show();
  } catch (error) {
    if (error.status == null) console.error(error);
    if (mine === turn) showFailure(error);
  } finally {
    if (mine === turn && !document.hidden) timer = setTimeout(refresh, POLL_MILLIS);
  }
}

let selected = JSON.stringify(route.selection());

addEventListener("hashchange", (event) => {
  const now = JSON.stringify(route.selection());
  if (now !== selected) {
    selected = now;
    view.layer = null;
    afterShow = () => {
      if (view.detail) {
        byId("detail-title").focus({ preventScroll: true });
        byId("detail").scrollIntoView({ block: "nearest" });
      } else {
        focusLink(byId("alert-list"), new URL(event.oldURL).hash);
      }
    };
  }
  view.detailUntil = 0;
  refresh();
});

document.addEventListener("visibilitychange", () => document.hidden || refresh());
byId("graph").addEventListener("change", (event) => (location.hash = new URLSearchParams({ graph: event.target.value })));
byId("close").addEventListener("click", () => (location.hash = route.to({})));

byId("layer").addEventListener("change", (event) => {
  view.layer = Number(event.target.value);
  showPattern(view.run, view.layer, view.detail?.place);
});

byId("more-alerts").addEventListener("click", () => {
  view.mostAlerts *= 2;
  refresh();
});

byId("search").addEventListener("submit", (event) => {
  event.preventDefault();
  const [first, second] = [byId("find-node").value, byId("find-other").value];
  location.hash = route.to(second === "" ? { node: first } : { src: first, dst: second });
});

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const row = event.target.closest("#alert-list li");
  if (event.key === "Escape" && view.detail) {
    byId("close").click();
  } else if (event.key === "/" && !event.target.matches("input, select")) {
    event.preventDefault();
    byId("find-node").select();
  } else if (row && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
    event.preventDefault();
    (event.key === "ArrowDown" ? row.nextElementSibling : row.previousElementSibling)?.firstChild.focus();
  }
});

refresh();
