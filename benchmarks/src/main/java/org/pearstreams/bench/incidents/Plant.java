package org.pearstreams.bench.incidents;

import java.util.List;
import java.util.Set;

/** A planted incident: who is to blame, and the messages that they added, in order of time. */
record Plant(Scenario scenario, Set<Integer> culprits, List<Message> messages) {
    long start() {
        return messages.get(0).time();
    }

    long end() {
        return messages.get(messages.size() - 1).time();
    }
}
