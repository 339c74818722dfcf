package org.pearstreams.app.monitor;

import org.pearstreams.app.config.Logs;
import org.pearstreams.core.Text;
import org.pearstreams.engine.internal.GraphView;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says once that a graph is still learning, and once that it has learned: else its lack of incidents looks like calm. */
final class LearningLog {
    private static final Logger NOTICES = LoggerFactory.getLogger(Logs.NOTICES);
    private static final Logger DETAILS = LoggerFactory.getLogger(LearningLog.class);

    private final String graph;
    private final Logger log;
    private boolean hasSpoken;
    private boolean hasLearned;

    /** @param isOneOfMany keeps it out of the default log, which thousands of graphs would swamp */
    LearningLog(String graph, boolean isOneOfMany) {
        this.graph = graph;
        this.log = isOneOfMany ? DETAILS : NOTICES;
    }

    void follow(GraphView view) {
        if (hasLearned) {
            return;
        }
        int days = view.daysToLearn();
        hasLearned = days == 0;
        if (hasLearned && hasSpoken) {
            log.info(
                    "graph {} has learned what is usual, and all kinds of alert can open incidents",
                    Text.quoted(graph));
        } else if (!hasLearned && !hasSpoken) {
            log.info(
                    "graph {} is still learning what is usual, for {} of event time. Until then, little but a flood opens an incident",
                    Text.quoted(graph),
                    days == 1 ? "1 more day" : days + " more days");
        }
        hasSpoken = true;
    }
}
