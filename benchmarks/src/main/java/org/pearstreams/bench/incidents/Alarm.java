package org.pearstreams.bench.incidents;

import java.util.Set;

/** An incident as some method reported it: when it opened, and whom it blamed. */
record Alarm(long time, Set<Integer> nodes) {}
