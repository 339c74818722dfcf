package org.pearstreams.bench.incidents;

/** A rival's score for one sender at one time, from what came before. Higher is stranger. */
record Reading(int node, long time, double score) {}
