// The list of open alerts, and its filter.

import { byId, html, render, setText } from "./dom.js";
import { name, number, score } from "./format.js";
import * as route from "./route.js";

const MEANINGS = {
  heavy: "A pair far above the weight that its place predicts",
  node: "A node whose pairs deviate together",
  class: "A class of pairs whose FoWE departs from the curve",
  burst: "Far above its own recent rate",
  strangers: "A sender who reaches many people outside its circle",
  channel: "A new pair or ring that carries far more than new pairs do",
  surge: "Far above its own rate for days",
  silence: "A steady sender, or the whole graph, has stopped",
};

const NEED_A_PATTERN = ["heavy", "node", "class"];

export const badge = (kind) => html("span", { class: "badge", "data-kind": kind, title: MEANINGS[kind] }, kind);

/** The node, pair or class that an alert is about. One about the whole graph selects nothing. */
export function subjectOf(alert) {
  if (alert.kind === "class") return { layer: alert.layer, cnFrom: alert.cnFrom, cnTo: alert.cnTo };
  if (alert.src != null && alert.dst != null) return { src: alert.src, dst: alert.dst };
  return { node: alert.node ?? alert.src ?? alert.dst };
}

export function title({ node, src, dst, layer, cnFrom, cnTo }) {
  if (node != null) return [html("bdi", {}, name(node))];
  if (src != null && dst != null) return [html("bdi", {}, name(src)), html("span", { class: "tie" }, " ↔ "), html("bdi", {}, name(dst))];
  if (layer == null) return ["The whole graph"];
  return [`Layer ${layer}, CN ${cnFrom === cnTo ? cnFrom : `${cnFrom} to ${cnTo}`}`];
}

export function showAlerts(status, run, page) {
  const { kind } = route.current();
  const counts = Object.entries(status.openAlerts);
  const choice = (value, label, open) =>
    html(
      "a",
      { href: route.to({ ...route.selection(), kind: value }), "aria-current": value === kind ? "true" : null, title: MEANINGS[value] },
      label,
      html("span", {}, number(open)),
    );
  render(
    byId("kinds"),
    choice(undefined, "all", counts.reduce((sum, [, open]) => sum + open, 0)),
    counts.map(([each, open]) => choice(each, each, open)),
  );

  const selected = route.to(route.selection());
  render(byId("alert-list"), page.alerts.map((alert) => row(alert, selected)));
  byId("more-alerts").hidden = !page.next;
  setText("alerts-note", page.alerts.length > 0 ? "" : whyNone(kind, run));
}

function row(alert, selected) {
  const subject = subjectOf(alert);
  const href = route.to(subject);
  const isSelected = href === selected && alert.role !== "graph";
  return html(
    "li",
    {},
    html(
      "a",
      { href, "aria-current": isSelected ? "true" : null },
      html("span", { class: "score", title: "Score: −log10 of the p-value" }, score(alert.score)),
      html("span", { class: "subject" }, title(subject)),
      badge(alert.kind),
      html("span", { class: "reason" }, alert.reason),
    ),
  );
}

function whyNone(kind, run) {
  if (run?.fit.usable || (kind != null && !NEED_A_PATTERN.includes(kind))) return `No open ${kind ?? ""} alerts.`;
  return "No open alerts. Until a pattern is fitted, there can be no heavy, node or class alerts.";
}
