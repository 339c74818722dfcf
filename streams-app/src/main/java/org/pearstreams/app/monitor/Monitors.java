package org.pearstreams.app.monitor;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.stores.InputLoss;

/** The graphs that this instance owns now. Any thread may read it. */
public final class Monitors {
    private final Map<String, GraphMonitor> byGraph = new ConcurrentHashMap<>();
    private final Map<String, Arrival> rebuilding = new ConcurrentHashMap<>();
    private final Set<Arrival> behind = ConcurrentHashMap.newKeySet();
    private final Map<Object, InputLoss> losses = new ConcurrentHashMap<>();
    private final IncidentGate incidentGate = new IncidentGate();

    private volatile @Nullable String inputObstacle;

    /** Why this instance's input waits, or null. */
    public @Nullable String inputObstacle() {
        return inputObstacle;
    }

    public void setInputObstacle(@Nullable String why) {
        inputObstacle = why;
    }

    public IncidentGate incidentGate() {
        return incidentGate;
    }

    /** The input that this instance's tasks have found lost, ever. */
    public InputLoss inputLoss() {
        return losses.values().stream().reduce(InputLoss.NONE, InputLoss::plus);
    }

    public @Nullable GraphMonitor find(String graph) {
        return byGraph.get(graph);
    }

    public List<GraphMonitor> all() {
        return List.copyOf(byGraph.values());
    }

    /** With those that are being rebuilt. */
    public int size() {
        return byGraph.size() + rebuilding.size();
    }

    /** The graphs that belong here, and cannot be read yet. */
    public Set<String> rebuilding() {
        return Collections.unmodifiableSet(rebuilding.keySet());
    }

    /** The events that wait in the store for a graph that is being rebuilt, or catches up. */
    public long parked() {
        return behind.stream().mapToLong(arrival -> arrival.parking.size()).sum();
    }

    void caughtUp(Arrival arrival) {
        behind.remove(arrival);
    }

    void expect(String graph, Arrival arrival) {
        behind.add(arrival);
        rebuilding.put(graph, arrival);
    }

    void stopExpecting(String graph, Arrival arrival) {
        rebuilding.remove(graph, arrival);
    }

    void setLoss(Object task, InputLoss loss) {
        losses.put(task, loss);
    }

    void removeLoss(Object task) {
        losses.remove(task);
    }

    void add(GraphMonitor monitor) {
        byGraph.put(monitor.graph(), monitor);
    }

    /** Where a task moves between threads, its new monitor may be here already. */
    void remove(GraphMonitor monitor) {
        byGraph.remove(monitor.graph(), monitor);
    }
}
