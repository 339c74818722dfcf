package org.pearstreams.core.io.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.Reading;
import org.pearstreams.core.io.internal.order.TimeOrder.Lag;

class TimeOrderTest {
    @Test
    void eachGraphIsMeasuredAgainstItsOwnNewestEvent() {
        TimeOrder order = of("""
                a,x,y,100,
                b,x,y,10,
                c,x,y,500,
                a,x,y,97,
                a,x,y,99,
                b,x,y,10,
                a,x,y,100,
                c,x,y,400,
                """);

        assertThat(order.lags())
                .containsExactly(
                        new Lag("c", 2, 1, Duration.ofSeconds(100)), new Lag("a", 4, 2, Duration.ofSeconds(3)));
        assertThat(order.hasDeletes()).isFalse();
    }

    @Test
    void deletesSelfLoopsAndEventsWithNoTimeAreNeverBehind() {
        TimeOrder order = of("""
                a,x,y,100,
                a,x,y,1,delete
                a,x,y,900,delete
                a,x,x,900,
                a,x,y,101,
                """);
        for (String graph : List.of("a", "b")) {
            order.add(new EdgeEvent(graph, "x", "y", EdgeEvent.NO_TIME, 1, EdgeEvent.Op.INSERT));
        }

        assertThat(order.lags()).isEmpty();
        assertThat(order.hasDeletes()).isTrue();
        assertThat(order.strays()).isOne();
    }

    private static TimeOrder of(String rows) {
        TimeOrder order = new TimeOrder();
        Reading.of("graph,src,dst,ts,op\n" + rows).events().forEach(order::add);
        return order;
    }
}
